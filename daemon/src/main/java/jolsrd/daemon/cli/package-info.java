/** The command line, with one class for each command. Read {@link JolsrdCommand} first. */
@NullMarked
package jolsrd.daemon.cli;

import org.jspecify.annotations.NullMarked;
