/** One shared 802.11g channel, and the kernels that send over it. Read {@link Channel} first, then {@link Station}. */
@NullMarked
package jolsrd.sim.wifi;

import org.jspecify.annotations.NullMarked;
