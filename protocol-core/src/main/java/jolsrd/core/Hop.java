package jolsrd.core;

import jolsrd.message.Address;

/** A node on a path, and what the path costs up to it. */
public record Hop(Address node, Cost total) {}
