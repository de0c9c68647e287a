package jolsrd.core;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Position;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Willingness;

/** A router's tables. Each method returns a copy, which may be handed to another thread. */
public interface RouterState {
    /** A tuple of the link set, with the shares of packets that arrive in each direction, or NaN. */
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
            /** ERBOR reaches it through a relay, and ignores what it sends. */
            FILTERED,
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

    /** Another node with an uplink, and the nodes to which it has or wants Internet links. */
    record UplinkEntry(Address address, List<Endpoint> endpoints, List<Address> links, OptionalInt hops) {}

    /** We or a neighbor, with its cluster's head unless it is unallocated. */
    record WeightEntry(Address address, double weight, boolean uplink, Optional<Address> head) {}

    /** A cluster as its head tells of it, with the hops to each neighboring one's. */
    record ClusterEntry(Address head, List<Address> members, List<Address> gateways, Map<Address, Integer> neighbors) {}

    /** A sink, our relay toward it, and the sources whose chains to it we carry on. */
    record SinkEntry(
            Address address,
            Optional<Position> position,
            Address relay,
            int distance,
            double cost,
            List<Address> sources) {}

    /** A path to a gateway, which is its last node, with what it is ranked by. */
    record CandidateEntry(
            int rank,
            boolean chosen,
            List<Address> path,
            List<Address> waypoints,
            double score,
            double load,
            double length,
            double kilobits) {}

    /** How much of a limit is in use, and how often something has been refused. */
    record LimitEntry(Limit limit, int used, long refused) {}

    Address mainAddress();

    List<LinkEntry> links();

    List<NeighborEntry> neighbors();

    default List<TopologyEntry> topology() {
        return List.of();
    }

    default List<AliasEntry> aliases() {
        return List.of();
    }

    default List<GatewayEntry> gateways() {
        return List.of();
    }

    List<Route> routes();

    List<Problem> problems();

    List<LimitEntry> limits();

    default List<UplinkEntry> uplinks() {
        return List.of();
    }

    default List<WeightEntry> weights() {
        return List.of();
    }

    default List<ClusterEntry> clusters() {
        return List.of();
    }

    default List<CandidateEntry> candidates() {
        return List.of();
    }

    default List<SinkEntry> sinks() {
        return List.of();
    }

    default Map<Address, Position> positions() {
        return Map.of();
    }

    default List<Measurement> measurements() {
        return List.of();
    }

    /**
     * The path that the route to a destination stands for, as far as we know it. It ends with the gateway to a network.
     */
    List<Hop> path(Prefix destination);

    /**
     * Of the packets that have come, the bytes that needed no processing: duplicates, and rows that were filtered out.
     */
    long bytesSkipped();
}
