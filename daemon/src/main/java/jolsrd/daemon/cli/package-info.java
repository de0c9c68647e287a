/** The command line. */
@NullMarked
package jolsrd.daemon.cli;

import org.jspecify.annotations.NullMarked;
