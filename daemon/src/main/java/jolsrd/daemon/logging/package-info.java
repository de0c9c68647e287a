/** The log, which has one line for each event and goes to standard error. Read {@link LogSetup} first. */
@NullMarked
package jolsrd.daemon.logging;

import org.jspecify.annotations.NullMarked;
