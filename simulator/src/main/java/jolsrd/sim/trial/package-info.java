/** Calls across a field of 802.11 radios. The radio benchmark and the simulator play the same scenes. */
@NullMarked
package jolsrd.sim.trial;

import org.jspecify.annotations.NullMarked;
