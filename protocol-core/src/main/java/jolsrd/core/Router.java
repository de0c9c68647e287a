package jolsrd.core;

import jolsrd.core.time.Time;

/**
 * One node's routing protocol for one address family. It does nothing by itself, and one thread owns it.
 *
 * <p>Call {@link #poll} after any number of inputs, and again at the deadline it returns. Time must not run backwards.
 */
public interface Router {
    void handle(Input input, Time now);

    Output poll(Time now);

    /** What the router knew at the last poll. */
    RouterState state();

    /** The numbers last used, from which a successor should go on. */
    Numbering numbering();
}
