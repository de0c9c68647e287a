package jolsrd.core;

import jolsrd.message.Address;
import jolsrd.message.Prefix;

/**
 * An entry of the routing table (RFC 3626 §10).
 *
 * @param cost infinite if the path was chosen by hop count
 */
public record Route(Prefix destination, Address nextHop, InterfaceId via, int hops, Cost cost) {
    /** Whether the destination is the neighbor interface itself. */
    public boolean isDirect() {
        return destination.isHost() && destination.network().equals(nextHop);
    }
}
