/** The tables of {@code jolsrd show}. */
@NullMarked
package jolsrd.daemon.show;

import org.jspecify.annotations.NullMarked;
