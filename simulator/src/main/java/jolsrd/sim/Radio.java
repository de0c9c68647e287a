package jolsrd.sim;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.LinkId;
import jolsrd.core.time.Time;
import jolsrd.sim.scenario.Simulation;

/** An interface of a simulated node, with the list of the other interfaces that can hear it. */
public final class Radio {
    private final Node node;
    private final LocalInterface local;
    private final Map<Radio, Propagation> listeners = new LinkedHashMap<>();

    private final Map<Radio, Time> lastArrivals = new HashMap<>();

    private Optional<LinkLayer> linkLayer = Optional.empty();
    private long packetsSent;
    private long bytesSent;
    private long packetsReceived;

    Radio(Node node, LocalInterface local) {
        this.node = node;
        this.local = local;
    }

    public Node node() {
        return node;
    }

    /** Returns this interface as the node's router knows it. */
    public LocalInterface local() {
        return local;
    }

    public LinkId linkTo(Radio other) {
        return new LinkId(local.id(), other.local.address());
    }

    /**
     * Returns an arrival time that is not before that of the previous packet to this listener. Otherwise a short packet
     * could overtake a long one, and the receiver would count the gap as a loss.
     */
    Time arrivalInOrder(Radio listener, Time arrival) {
        return lastArrivals.merge(listener, arrival, Time::orLater);
    }

    /** From now on the link layer decides who hears this radio, and when. */
    public void setLinkLayer(LinkLayer layer) {
        linkLayer = Optional.of(layer);
    }

    Optional<LinkLayer> linkLayer() {
        return linkLayer;
    }

    /** Lets another radio hear this one. The reverse direction is not affected. */
    public void reach(Radio listener, Propagation propagation) {
        listeners.put(listener, propagation);
    }

    public void connect(Radio other, Propagation bothWays) {
        reach(other, bothWays);
        other.reach(this, bothWays);
    }

    public void disconnect(Radio other) {
        listeners.remove(other);
        other.listeners.remove(this);
    }

    /** Returns the radios that can hear this one, each with the properties of the link to it. */
    public Map<Radio, Propagation> listeners() {
        return Collections.unmodifiableMap(listeners);
    }

    void countSent(int bytes) {
        packetsSent++;
        bytesSent += bytes;
    }

    void countReceived() {
        packetsReceived++;
    }

    public long packetsSent() {
        return packetsSent;
    }

    public long bytesSent() {
        return bytesSent;
    }

    public long packetsReceived() {
        return packetsReceived;
    }

    /** Whether at least the share {@link Simulation#USABLE} of the packets arrives in each direction. */
    public boolean hasUsableLinkTo(Radio other) {
        return Stream.of(listeners.get(other), other.listeners.get(this))
                .allMatch(propagation -> propagation != null && propagation.delivery() >= Simulation.USABLE);
    }
}
