package jolsrd.daemon.uplink;

import java.util.Optional;
import java.util.Set;
import jolsrd.message.Card;
import jolsrd.message.Family;

/** Receives events from the uplink thread. Its methods must not block. */
public interface UplinkListener {
    /** Reports our new card, which holds our WireGuard key and endpoints. It is empty if we can open no tunnels. */
    void cardChanged(Optional<Card> card);

    /** A peer in a tunnel should get a HELLO now. */
    void tunnelOpened();

    void sharingChanged(Set<Family> shared);
}
