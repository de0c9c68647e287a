/**
 * Bambrik's ERBOR, a second protocol beside OLSR. Its distance vectors carry only changes, between a few chosen
 * neighbors (docs/erbor.md). Read {@link ErborRouter} first.
 */
@NullMarked
package jolsrd.core.erbor;

import org.jspecify.annotations.NullMarked;
