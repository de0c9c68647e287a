/**
 * QOLSR, of Badis and Al Agha. {@link DelaySensor} and {@link BandwidthSensor} measure links, and {@link WidestPaths}
 * routes by what they find.
 */
@NullMarked
package jolsrd.core.ext.qos;

import org.jspecify.annotations.NullMarked;
