/**
 * Fast and quiet at once: messages go out at once on a change and ever more rarely without one, and neighbors hand
 * each other the topology that one of them lacks (docs/timers.md).
 */
@NullMarked
package jolsrd.core.ext.adaptive;

import org.jspecify.annotations.NullMarked;
