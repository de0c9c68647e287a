/** Time as the core sees it: a value handed in, and timers that run when it advances. */
@NullMarked
package jolsrd.core.time;

import org.jspecify.annotations.NullMarked;
