/**
 * Runs many routers in one process on virtual time. The same seed always gives the same run. Radios are either joined
 * by separate links, each with its own loss and delay, or share the 802.11 channel of {@code jolsrd.sim.wifi}.
 *
 * <p>Read {@link Mesh} first, and then {@link Node} and {@link Radio}.
 */
@NullMarked
package jolsrd.sim;

import org.jspecify.annotations.NullMarked;
