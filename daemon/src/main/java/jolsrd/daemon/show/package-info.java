/** The tables of {@code jolsrd show}, and the same data for the status page. Read {@link View} first. */
@NullMarked
package jolsrd.daemon.show;

import org.jspecify.annotations.NullMarked;
