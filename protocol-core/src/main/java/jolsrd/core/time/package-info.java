/**
 * Time as the core sees it: a value that is handed in, and timers that run when it advances. Read {@link Clock} first.
 */
@NullMarked
package jolsrd.core.time;

import org.jspecify.annotations.NullMarked;
