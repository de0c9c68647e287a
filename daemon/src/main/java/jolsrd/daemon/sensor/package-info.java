/** Measures what the routers cannot see in packets. */
@NullMarked
package jolsrd.daemon.sensor;

import org.jspecify.annotations.NullMarked;
