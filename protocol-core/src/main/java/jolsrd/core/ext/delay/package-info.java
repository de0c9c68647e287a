/**
 * Measures the delay of each link, for the metrics {@code delay} and {@code widest}. Read {@link DelaySensor} first.
 */
@NullMarked
package jolsrd.core.ext.delay;

import org.jspecify.annotations.NullMarked;
