package jolsrd.daemon.uplink;

import java.util.Optional;
import java.util.Set;
import jolsrd.message.Card;
import jolsrd.message.Prefix;

/** Receives events from the uplink thread. Its methods must not block. */
public interface UplinkListener {
    /** Reports our new card, which holds our WireGuard key and endpoints. It is empty if we can open no tunnels. */
    void cardChanged(Optional<Card> card);

    /** A peer in a tunnel should get a HELLO now. */
    void tunnelOpened();

    /** Reports the networks that sharing is to announce from now on. */
    void sharingChanged(Set<Prefix> shared);
}
