/**
 * Puts a radio into an ad-hoc cell, and reads what its driver knows of the neighbors. Read {@link CellJoiner} first.
 */
@NullMarked
package jolsrd.daemon.radio;

import org.jspecify.annotations.NullMarked;
