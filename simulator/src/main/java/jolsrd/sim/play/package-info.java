/** A simulation that is edited while it runs. */
@NullMarked
package jolsrd.sim.play;

import org.jspecify.annotations.NullMarked;
