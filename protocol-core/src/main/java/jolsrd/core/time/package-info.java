/**
 * Time in the core. The caller passes in the current time, and timers run when that time advances. Read {@link Clock}
 * first.
 */
@NullMarked
package jolsrd.core.time;

import org.jspecify.annotations.NullMarked;
