package jolsrd.core;

import java.time.Duration;
import java.util.List;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Willingness;

/** A router's tables. Each method returns a copy, which may be handed to another thread. */
public interface RouterState {
    /** A tuple of the link set, with the shares of packets that arrive in each direction. */
    record LinkEntry(
            InterfaceId on,
            Address address,
            Address neighbor,
            Status status,
            double inbound,
            double outbound,
            Cost cost,
            Duration validFor) {
        /** How far link sensing has come. */
        public enum Status {
            SYMMETRIC,
            /** We hear it, but it does not say that it hears us. */
            ASYMMETRIC,
            /** Hysteresis has not accepted it yet. */
            PENDING,
            LOST
        }
    }

    /** A neighbor, with what the two-hop, MPR and MPR selector sets hold about it. */
    record NeighborEntry(
            Address address,
            boolean symmetric,
            Willingness willingness,
            boolean mpr,
            boolean mprSelector,
            List<Address> twoHop) {}

    /** A tuple of the topology set. */
    record TopologyEntry(Address from, Address to, Cost cost, SequenceNumber ansn, Duration validFor) {}

    /** A tuple of the interface association set. */
    record AliasEntry(Address alias, Address mainAddress, Duration validFor) {}

    /** A tuple of the association set. */
    record GatewayEntry(Prefix network, Address gateway, Duration validFor) {}

    /** How much of a limit is in use, and how often something has been refused. */
    record LimitEntry(Limit limit, int used, long refused) {}

    Address mainAddress();

    List<LinkEntry> links();

    List<NeighborEntry> neighbors();

    List<TopologyEntry> topology();

    List<AliasEntry> aliases();

    List<GatewayEntry> gateways();

    List<Route> routes();

    List<Problem> problems();

    List<LimitEntry> limits();
}
