/**
 * Many routers on virtual time. The same seed gives the same run. It models range, loss and delay, but not contention
 * for the channel.
 */
@NullMarked
package jolsrd.sim;

import org.jspecify.annotations.NullMarked;
