package jolsrd.core;

import jolsrd.core.time.Time;

/**
 * One node's routing protocol for one address family. A router acts only when it is called, and only one thread may use
 * it.
 *
 * <p>Call {@link #poll} after any number of inputs, and again at the deadline that the poll returns. Time must not run
 * backwards.
 */
public interface Router {
    void handle(Input input, Time now);

    Output poll(Time now);

    /** Returns the router's tables as they were at the last poll. */
    RouterState state();

    /** Returns the sequence numbers last used, from which the router should continue after a restart. */
    Numbering numbering();
}
