/**
 * Measures what the routers cannot see in packets. {@link CapacityMeter} finds the rates of interfaces, and {@link
 * PositionSource} the position.
 */
@NullMarked
package jolsrd.daemon.sensor;

import org.jspecify.annotations.NullMarked;
