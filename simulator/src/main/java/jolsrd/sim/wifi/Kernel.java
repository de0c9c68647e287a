package jolsrd.sim.wifi;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import jolsrd.core.Output;
import jolsrd.core.Route;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import jolsrd.sim.LinkLayer;
import jolsrd.sim.Node;
import jolsrd.sim.Radio;

/** What Linux does between a node's router and its radio: it forwards packets, and keeps a neighbor table. */
final class Kernel implements LinkLayer {
    private static final int TTL = 64;

    private final Channel channel;
    private final Station station;
    private final Map<Kernel, NeighborEntry> neighbors = new HashMap<>();

    /** A user's packet. */
    record Datagram(Address destination, int bytes, int ttl, Runnable arrived) {
        Datagram(Address destination, int bytes, Runnable arrived) {
            this(destination, bytes, TTL, arrived);
        }

        Datagram forwarded() {
            return new Datagram(destination, bytes, ttl - 1, arrived);
        }
    }

    Kernel(Channel channel, Station station) {
        this.channel = channel;
        this.station = station;
    }

    Station station() {
        return station;
    }

    Node node() {
        return station.radio().node();
    }

    @Override
    public void broadcast(int bytes, Consumer<Radio> heard) {
        station.send(new Frame(FrameKind.CONTROL, null, bytes, listener -> heard.accept(listener.radio())));
    }

    @Override
    public void probe(Output.Probe request) {
        Kernel neighbor = channel.kernelWith(request.neighbor());
        if (neighbor != null) {
            entryFor(neighbor).probe(request.kind());
        }
    }

    void forward(Datagram packet) {
        if (packet.destination().equals(node().address())) {
            packet.arrived().run();
            return;
        }
        Route route = node().routes().get(Prefix.host(packet.destination()));
        if (route != null && packet.ttl() > 0) {
            send(route.nextHop(), packet.bytes(), next -> next.forward(packet.forwarded()));
        }
    }

    void send(Address neighbor, int bytes, Consumer<Kernel> arrived) {
        Kernel next = channel.kernelWith(neighbor);
        if (next != null) {
            entryFor(next).send(new Frame(FrameKind.DATA, next.station, bytes, at -> arrived.accept(next)));
        }
    }

    NeighborEntry entryFor(Kernel neighbor) {
        return neighbors.computeIfAbsent(neighbor, key -> new NeighborEntry(channel, this, key));
    }
}
