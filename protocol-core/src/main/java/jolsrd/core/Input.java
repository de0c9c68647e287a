package jolsrd.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.Parameters;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Card;
import jolsrd.message.Packet;
import jolsrd.message.Position;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;

/** Something that happened to a node. */
public sealed interface Input {
    /** A packet came in on an interface; {@code source} is from its IP header. */
    record PacketArrived(InterfaceId on, Address source, Packet packet, Authenticity authenticity) implements Input {
        public PacketArrived(InterfaceId on, Address source, Packet packet) {
            this(on, source, packet, Authenticity.UNSIGNED);
        }

        /** A packet that was left unread, since it is not authentic. */
        public static PacketArrived unread(InterfaceId on, Address source, Authenticity authenticity) {
            return new PacketArrived(on, source, new Packet(new SequenceNumber(0), List.of()), authenticity);
        }
    }

    /**
     * The interfaces to route on are now these.
     *
     * @param local the host's addresses and attached networks, on any interface, to which no route is wanted
     * @param lans attached networks outside the mesh, no part of which another node may announce
     */
    record InterfacesChanged(List<LocalInterface> interfaces, Set<Prefix> local, Set<Prefix> lans) implements Input {
        public InterfacesChanged(List<LocalInterface> interfaces) {
            this(interfaces, Set.of(), Set.of());
        }

        public InterfacesChanged {
            interfaces = List.copyOf(interfaces);
            local = Set.copyOf(local);
            lans = Set.copyOf(lans);
        }
    }

    /** The link layer could not reach a neighbor interface (RFC 3626 §13). */
    record LinkBroken(InterfaceId on, Address neighbor) implements Input {}

    /** This many link-layer probes in a row have gone unanswered. The router judges whether that is a break. */
    record LinkSilent(InterfaceId on, Address neighbor, int probes) implements Input {}

    /** The kernel has probed a neighbor interface by ARP or neighbor discovery, or has a result. */
    record ProbeEvent(InterfaceId on, Address neighbor, Kind kind) implements Input {
        /** What has happened to the neighbor's entry in the kernel's table. */
        public enum Kind {
            /** A unicast probe has left, for a user's packet or at the router's request. */
            SENT,
            ANSWERED,
            /** The kernel has given up, and forgotten the neighbor's MAC address. */
            FAILED
        }
    }

    /** A cable was pulled or plugged in, or a radio left or joined its cell. */
    record CarrierChanged(InterfaceId on, boolean present) implements Input {}

    /** Something that the host has measured of itself. It holds until the next of its kind. */
    sealed interface Reading extends Input {}

    /** From 0 to 1. Mains power counts as a full battery. */
    record BatteryRead(double charge) implements Reading {}

    /** What to tell other nodes with an uplink. Empty if we can open no tunnels. */
    record UplinkChanged(Optional<Card> card) implements Reading {}

    /** The capacity of each interface, and of those links that have one of their own. */
    record CapacitiesRead(Map<InterfaceId, Capacity> ofInterfaces, Map<LinkId, Capacity> ofLinks) implements Reading {
        public Capacity of(LinkId link) {
            return ofLinks.getOrDefault(link, ofInterfaces.getOrDefault(link.on(), Capacity.ASSUMED));
        }
    }

    /** How strongly each neighbor is heard. Prediction needs one about each second. */
    record SignalsRead(Map<LinkId, Integer> dbm) implements Reading {}

    /** The busiest mesh interface, the uplink, and the kbit/s of the node's own traffic with the Internet. */
    record LoadRead(Capacity radio, Capacity uplink, int demand) implements Reading {}

    /** Empty while there is no fix. */
    record PositionRead(Optional<Position> position, Measurement.Source source) implements Reading {}

    /** The protocol, dialect, link-quality algorithm, metric, relays and timing must stay as they are. */
    record Reconfigured(Parameters parameters) implements Input {}

    /** The node is leaving. The next poll returns its goodbye, and is the last. */
    record Stopping() implements Input {}
}
