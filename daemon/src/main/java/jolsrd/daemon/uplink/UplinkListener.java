package jolsrd.daemon.uplink;

import java.util.Optional;
import java.util.Set;
import jolsrd.message.Card;
import jolsrd.message.Family;

/** Hears from the uplink's thread, and must not block. */
public interface UplinkListener {
    /** Empty if we can open no tunnels. */
    void cardChanged(Optional<Card> card);

    /** A peer in a tunnel should get a HELLO now. */
    void tunnelOpened();

    void sharingChanged(Set<Family> shared);
}
