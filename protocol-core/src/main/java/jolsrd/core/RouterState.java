package jolsrd.core;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import jolsrd.core.link.LinkId;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Names;
import jolsrd.message.Position;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Willingness;

/** A router's tables. Each method returns a copy, which may be handed to another thread. */
public interface RouterState {
    /**
     * A tuple of the link set. {@code inbound} and {@code outbound} are the shares of packets that arrive in each
     * direction, or NaN if they are unknown.
     */
    record LinkEntry(
            InterfaceId on,
            Address address,
            Address neighbor,
            Status status,
            double inbound,
            double outbound,
            Cost cost,
            Duration validFor) {
        /** The state of a link in link sensing. */
        public enum Status {
            SYMMETRIC,
            /** We hear the neighbor, but the neighbor does not report that it hears us. */
            ASYMMETRIC,
            /** Hysteresis has not accepted the link yet. */
            PENDING,
            /** ERBOR reaches the neighbor through an ERBOR relay, and ignores what the neighbor itself sends. */
            FILTERED,
            LOST
        }
    }

    /**
     * What link sensing holds about a link besides its {@link LinkEntry}. A time that has run out is zero.
     *
     * @param symmetricFor what is left of L_SYM_time
     * @param heardFor what is left of L_ASYM_time
     * @param lostFor what is left of L_LOST_LINK_time
     * @param helloValidity the Vtime of the neighbor's last HELLO
     * @param helloInterval the Htime of that HELLO
     * @param silentFor the time since the neighbor's last packet
     * @param hysteresis L_link_quality, or empty if hysteresis is off
     */
    record SensingEntry(
            Duration symmetricFor,
            Duration heardFor,
            Duration lostFor,
            Duration helloValidity,
            Duration helloInterval,
            Duration silentFor,
            Optional<SequenceNumber> lastPacket,
            OptionalDouble hysteresis) {}

    /** A neighbor, with what the two-hop, MPR and MPR selector sets hold about it. */
    record NeighborEntry(
            Address address,
            boolean symmetric,
            Willingness willingness,
            boolean mpr,
            boolean mprSelector,
            List<Address> twoHop) {}

    /**
     * A tuple of the topology set. {@code inbound} and {@code outbound} are the shares of packets that arrive at
     * {@code from} and at {@code to}. Only olsrd's LQ_TC reports them, and otherwise they are NaN.
     */
    record TopologyEntry(
            Address from,
            Address to,
            Cost cost,
            SequenceNumber ansn,
            Duration validFor,
            double inbound,
            double outbound) {
        public TopologyEntry(Address from, Address to, Cost cost, SequenceNumber ansn, Duration validFor) {
            this(from, to, cost, ansn, validFor, Double.NaN, Double.NaN);
        }
    }

    /** The message sequence number of a node's last TC, and the hop count with which that TC arrived. */
    record TcEntry(SequenceNumber sequence, int hopCount) {}

    /** The times that our messages on an interface would announce now, before they are rounded for the wire. */
    record SendingEntry(
            Duration helloInterval,
            Duration helloValidity,
            Duration tcValidity,
            Duration midValidity,
            Duration hnaValidity) {}

    /** A tuple of the interface association set. */
    record AliasEntry(Address alias, Address mainAddress, Duration validFor) {}

    /** A tuple of the association set. */
    record GatewayEntry(Prefix network, Address gateway, Duration validFor) {}

    /** Another node with an uplink, and the nodes to which it has or wants Internet links. */
    record UplinkEntry(Address address, List<Endpoint> endpoints, List<Address> links, OptionalInt hops) {}

    /**
     * The BIC-OLSR weight of this node or of a neighbor. {@code head} is that node's cluster head, and is empty if the
     * node belongs to no cluster.
     */
    record WeightEntry(Address address, double weight, boolean uplink, Optional<Address> head) {}

    /** A cluster as its head advertises it, with the number of hops to the head of each neighboring cluster. */
    record ClusterEntry(Address head, List<Address> members, List<Address> gateways, Map<Address, Integer> neighbors) {}

    /** A sink, our relay toward that sink, and the sources whose paths to the sink lead through us. */
    record SinkEntry(
            Address address,
            Optional<Position> position,
            Address relay,
            int distance,
            double cost,
            List<Address> sources) {}

    /** A candidate path to a gateway, with the values by which it is ranked. The gateway is the path's last node. */
    record CandidateEntry(
            int rank,
            boolean chosen,
            List<Address> path,
            List<Address> waypoints,
            double score,
            double load,
            double length,
            double kilobits) {}

    /**
     * What a node announces by the name service, without the addresses that are neither its own nor in its networks.
     * The names are empty for a while after the node has withdrawn them.
     */
    record NameEntry(Address originator, Names names, Duration validFor) {}

    /** How much of a limit is in use, and how often something has been refused. */
    record LimitEntry(Limit limit, int used, long refused) {}

    Address mainAddress();

    List<LinkEntry> links();

    /** Is empty for ERBOR, which does not sense links as RFC 3626 does. */
    default Map<LinkId, SensingEntry> linkSensing() {
        return Map.of();
    }

    /**
     * Returns the links whose neighbor reports how many of our packets it receives. For any other link,
     * {@link LinkEntry#outbound} is only an assumption.
     */
    default Set<LinkId> linksWithReportedOutbound() {
        return Set.of();
    }

    List<NeighborEntry> neighbors();

    default List<TopologyEntry> topology() {
        return List.of();
    }

    default Map<Address, TcEntry> lastTcs() {
        return Map.of();
    }

    default List<AliasEntry> aliases() {
        return List.of();
    }

    default List<GatewayEntry> gateways() {
        return List.of();
    }

    /** Is empty for ERBOR, which sends none of these messages. */
    default Map<InterfaceId, SendingEntry> sending() {
        return Map.of();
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

    /** Returns one entry for each node that announces names, including this node. */
    default List<NameEntry> names() {
        return List.of();
    }

    /**
     * Returns the name that a node announces for itself, given any of its addresses. Unlike {@link #names}, this takes
     * no longer in a large mesh.
     */
    default Optional<String> nameOf(Address node) {
        return Optional.empty();
    }

    default List<Measurement> measurements() {
        return List.of();
    }

    /**
     * Returns the path that the route to a destination follows, as far as we know it. The path to an announced network
     * ends with that network's gateway.
     */
    List<Hop> path(Prefix destination);

    /**
     * Returns how many of the received bytes needed no processing: those of duplicate messages, and of the ERBOR rows
     * that were filtered out.
     */
    long bytesSkipped();
}
