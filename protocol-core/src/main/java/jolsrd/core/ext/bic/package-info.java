/**
 * The weights, clusters and backbone of BIC-OLSR, after chapter 5 of Marcou's thesis (docs/bic.md). Read {@link Bic}
 * first.
 */
@NullMarked
package jolsrd.core.ext.bic;

import org.jspecify.annotations.NullMarked;
