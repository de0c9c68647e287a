/** Bambrik's ERBOR: distance vectors that carry changes only, between a few chosen neighbors (docs/erbor.md). */
@NullMarked
package jolsrd.core.erbor;

import org.jspecify.annotations.NullMarked;
