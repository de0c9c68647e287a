/** The entry point of the jolsrd command. Read {@code cli.JolsrdCommand} next, which lists the commands. */
@NullMarked
package jolsrd.daemon;

import org.jspecify.annotations.NullMarked;
