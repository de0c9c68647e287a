/**
 * Simulates calls between nodes on a shared 802.11 channel, and measures their packet loss and the airtime that routing
 * takes. The radio benchmark, which runs real daemons, uses the same scenes and layouts.
 *
 * <p>Read {@link Scene} first, and then {@link Trial}.
 */
@NullMarked
package jolsrd.sim.trial;

import org.jspecify.annotations.NullMarked;
