package jolsrd.core;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.Parameters;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Card;
import jolsrd.message.Names;
import jolsrd.message.Packet;
import jolsrd.message.Position;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;

/** An event that the host reports to the router. */
public sealed interface Input {
    /** A packet came in on an interface; {@code source} is from its IP header. */
    record PacketArrived(InterfaceId on, Address source, Packet packet, Authenticity authenticity) implements Input {
        public PacketArrived(InterfaceId on, Address source, Packet packet) {
            this(on, source, packet, Authenticity.UNSIGNED);
        }

        /** Returns the arrival of a packet whose messages were not decoded, because the packet is not authentic. */
        public static PacketArrived unread(InterfaceId on, Address source, Authenticity authenticity) {
            return new PacketArrived(on, source, new Packet(new SequenceNumber(0), List.of()), authenticity);
        }
    }

    /**
     * The new, complete list of the interfaces on which to route.
     *
     * @param local the host's addresses and attached networks, on any interface. The router makes no route to these.
     * @param lans the attached networks that are outside the mesh. If another node announces a part of one, that part
     *     gets no route.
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

    /** A number of link-layer probes in a row went unanswered. The router decides whether the link is broken. */
    record LinkSilent(InterfaceId on, Address neighbor, int probes) implements Input {}

    /** The kernel has sent an ARP or neighbor discovery probe to a neighbor interface, or has the result of one. */
    record ProbeEvent(InterfaceId on, Address neighbor, Kind kind) implements Input {
        /** What has happened to the neighbor's entry in the kernel's table. */
        public enum Kind {
            /** The kernel has sent a unicast probe, triggered by a user's packet or by the router's request. */
            SENT,
            ANSWERED,
            /** The kernel has given up, and forgotten the neighbor's MAC address. */
            FAILED
        }
    }

    /** A cable was pulled or plugged in, or a radio left or joined its cell. */
    record CarrierChanged(InterfaceId on, boolean present) implements Input {}

    /** A measurement that the host has made of itself. It is valid until the next reading of the same kind. */
    sealed interface Reading extends Input {}

    /** The battery's charge, from 0 to 1. Mains power counts as a full battery. */
    record BatteryRead(double charge) implements Reading {}

    /**
     * Our card, which tells other nodes with an uplink how to open a tunnel to us. It is empty if we can open no
     * tunnels.
     */
    record UplinkChanged(Optional<Card> card) implements Reading {}

    /** The capacity of each interface, and of those links that have one of their own. */
    record CapacitiesRead(Map<InterfaceId, Capacity> ofInterfaces, Map<LinkId, Capacity> ofLinks) implements Reading {
        public Capacity of(LinkId link) {
            return ofLinks.getOrDefault(link, ofInterfaces.getOrDefault(link.on(), Capacity.ASSUMED));
        }
    }

    /** The signal strength of each link, in dBm. Link break prediction needs a reading about once a second. */
    record SignalsRead(Map<LinkId, Integer> dbm) implements Reading {}

    /**
     * The capacity of the busiest mesh interface and of the uplink, and the rate of this node's own Internet traffic in
     * kbit/s.
     */
    record LoadRead(Capacity radio, Capacity uplink, int demand) implements Reading {}

    /** The node's geographic position, which is empty while there is no position fix. */
    record PositionRead(Optional<Position> position, Measurement.Source source) implements Reading {}

    /**
     * What the node announces by olsrd's name service. Until the first such reading, the router only listens to other
     * nodes' names.
     *
     * @param names the names of the main address, the node's own name first
     * @param dnsServers the unspecified address of a family stands for the main address
     * @param interval the time between announcements while the mesh may have a fixed-timer node
     */
    record NamesRead(
            List<String> names,
            List<Names.Host> hosts,
            List<Address> dnsServers,
            List<Names.Service> services,
            Optional<Position> position,
            Duration interval,
            Duration validity)
            implements Reading {
        public NamesRead {
            names = names.stream().map(Names::requireHostName).toList();
            hosts = List.copyOf(hosts);
            dnsServers = List.copyOf(dnsServers);
            services = List.copyOf(services);
        }

        /** Returns the part that concerns the family of this main address. */
        public Names forNode(Address mainAddress, boolean isGateway) {
            return new Names(
                    Stream.concat(names.stream().map(name -> new Names.Host(name, mainAddress)), hosts.stream())
                            .filter(host -> host.address().family() == mainAddress.family())
                            .distinct()
                            .toList(),
                    dnsServers.stream()
                            .filter(server -> server.family() == mainAddress.family())
                            .map(server -> server.isRoutable() ? server : mainAddress)
                            .distinct()
                            .toList(),
                    services,
                    position.map(place -> new Names.Location(place, isGateway, Optional.empty())));
        }
    }

    /**
     * The parameters have changed. The protocol, dialect, link-quality algorithm, metric, relays and timing must be the
     * same as before.
     */
    record Reconfigured(Parameters parameters) implements Input {}

    /** The node is shutting down. The next poll returns its goodbye messages, and must be the last poll. */
    record Stopping() implements Input {}
}
