package jolsrd.core;

import jolsrd.message.Address;

/** A node on a path, and the cost of the path from its start to that node. */
public record Hop(Address node, Cost total) {}
