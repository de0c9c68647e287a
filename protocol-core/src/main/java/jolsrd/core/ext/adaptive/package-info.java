/**
 * Adaptive timers. A node sends a message at once when something changes and ever more rarely while nothing does, and
 * neighbors give each other the topology that one of them lacks (docs/timers.md). Read {@link AdaptiveTiming} first.
 */
@NullMarked
package jolsrd.core.ext.adaptive;

import org.jspecify.annotations.NullMarked;
