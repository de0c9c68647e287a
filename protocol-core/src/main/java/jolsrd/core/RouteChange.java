package jolsrd.core;

import jolsrd.message.Prefix;

/** One difference between a routing table and the one before. */
public sealed interface RouteChange {
    /** The route is new, or replaces the one to the same destination. */
    record Put(Route route) implements RouteChange {}

    /** The destination can no longer be reached. */
    record Remove(Prefix destination) implements RouteChange {}
}
