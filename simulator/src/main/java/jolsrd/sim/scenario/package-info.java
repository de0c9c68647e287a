/**
 * Runs routers on a given topology, and reports their routes and their control traffic.
 *
 * <p>Read {@link Topology} first, and then {@link Simulation}.
 */
@NullMarked
package jolsrd.sim.scenario;

import org.jspecify.annotations.NullMarked;
