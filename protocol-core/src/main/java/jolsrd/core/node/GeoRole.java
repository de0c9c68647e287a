package jolsrd.core.node;

/** A node's role in routing by position. */
public enum GeoRole {
    RELAY,
    /** The node keeps up a path to each sink, along which the sink's replies are routed back. */
    SOURCE,
    /** Every other node has a route to this node. */
    SINK
}
