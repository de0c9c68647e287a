package jolsrd.core;

import jolsrd.message.Address;

/** An event that the operator may want to know about. */
public sealed interface Notice {
    /** A neighbor got its first symmetric link. */
    record NeighborGained(Address neighbor, InterfaceId on) implements Notice {}

    /** A neighbor lost its last symmetric link. */
    record NeighborLost(Address neighbor) implements Notice {}

    /** A problem has been detected that was not present before. */
    record ProblemFound(Problem problem) implements Notice {}

    /** A limit has made the router refuse something, for the first time in a while. */
    record LimitReached(Limit limit) implements Notice {}

    /** A packet or a message from {@code from}, or a part of one, was ignored. */
    record Dropped(Drop reason, Address from) implements Notice {}
}
