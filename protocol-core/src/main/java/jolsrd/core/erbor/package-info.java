/**
 * ERBOR, the distance-vector protocol of Bambrik's thesis, which jolsrd can run in place of OLSR. A node broadcasts
 * only the changes in its table, and processes the updates of only a few chosen neighbors (docs/erbor.md). Read
 * {@link ErborRouter} first.
 */
@NullMarked
package jolsrd.core.erbor;

import org.jspecify.annotations.NullMarked;
