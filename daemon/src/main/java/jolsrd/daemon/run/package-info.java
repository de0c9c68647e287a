/** The daemon's start, reload and stop. Read {@link Daemon} first. */
@NullMarked
package jolsrd.daemon.run;

import org.jspecify.annotations.NullMarked;
