/** Runs a topology and reports on it. */
@NullMarked
package jolsrd.sim.scenario;

import org.jspecify.annotations.NullMarked;
