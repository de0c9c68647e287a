/**
 * Many routers on virtual time. The same seed gives the same run. Radios are joined by separate links with loss and
 * delay, or share the 802.11 channel of {@code jolsrd.sim.wifi}.
 */
@NullMarked
package jolsrd.sim;

import org.jspecify.annotations.NullMarked;
