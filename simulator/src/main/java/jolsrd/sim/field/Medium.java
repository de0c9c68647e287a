package jolsrd.sim.field;

import java.time.Duration;
import java.util.function.Consumer;
import jolsrd.core.Route;
import jolsrd.sim.Node;
import jolsrd.sim.Radio;

/** What carries an experiment's packets from one node to the next. */
sealed interface Medium permits SeparateLinks, SharedChannel {
    /**
     * Sets how well two nodes hear each other.
     *
     * @param distance the distance between the nodes, as a multiple of the field's radio range
     * @param bitsPerSecond the rate that their drivers would report for the link
     */
    void setDistance(Node one, Node other, double distance, double bitsPerSecond);

    /** Sends a data packet to a route's next hop. If it arrives, {@code received} is called with that node. */
    void transmit(Radio radio, Route route, Consumer<Node> received);

    /** How long a node's first radio has been sending since the last call. */
    Duration takeAirtimeOf(Node node);

    /** Returns the lowest share of packets that a link within the field's radio range delivers. */
    double deliveryAtFullRange();
}
