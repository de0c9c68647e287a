/** The log: one line for each event, on standard error. */
@NullMarked
package jolsrd.daemon.logging;

import org.jspecify.annotations.NullMarked;
