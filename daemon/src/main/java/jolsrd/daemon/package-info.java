/** The jolsrd command. */
@NullMarked
package jolsrd.daemon;

import org.jspecify.annotations.NullMarked;
