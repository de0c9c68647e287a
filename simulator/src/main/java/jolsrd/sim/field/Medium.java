package jolsrd.sim.field;

import java.time.Duration;
import java.util.function.Consumer;
import jolsrd.core.Route;
import jolsrd.sim.Node;
import jolsrd.sim.Radio;

/** What carries an experiment's packets from one node to the next. */
sealed interface Medium permits SeparateLinks, SharedChannel {
    /**
     * Sets how two nodes hear each other.
     *
     * @param distance in units of the field's range
     * @param bitsPerSecond the rate that their drivers would report
     */
    void place(Node one, Node other, double distance, double bitsPerSecond);

    /** Sends a packet of a flow to a route's next hop. {@code received} is told of that node if it gets the packet. */
    void transmit(Radio radio, Route route, Consumer<Node> received);

    /** How long a node's first radio has been sending since the last call. */
    Duration takeAirtimeOf(Node node);

    /** The least share of packets that a link within the field's range delivers. */
    double deliveryAtFullRange();
}
