package jolsrd.core.node;

/** A node's part in routing by position. */
public enum GeoRole {
    RELAY,
    /** It keeps a chain to each sink, along which replies find their way back. */
    SOURCE,
    /** Every node has a route to it. */
    SINK
}
