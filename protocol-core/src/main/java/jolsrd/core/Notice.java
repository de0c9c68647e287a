package jolsrd.core;

import jolsrd.message.Address;

/** Something an operator may want to hear of. */
public sealed interface Notice {
    /** A neighbor got its first symmetric link. */
    record NeighborGained(Address neighbor, InterfaceId on) implements Notice {}

    /** A neighbor lost its last symmetric link. */
    record NeighborLost(Address neighbor) implements Notice {}

    /** A problem that was not there a moment ago. */
    record ProblemFound(Problem problem) implements Notice {}

    /** Something new was refused, for the first time in a while. */
    record LimitReached(Limit limit) implements Notice {}

    /** Something that {@code from} said was ignored. */
    record Dropped(Drop reason, Address from) implements Notice {}
}
