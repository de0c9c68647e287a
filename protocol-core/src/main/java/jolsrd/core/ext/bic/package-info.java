/** BIC-OLSR's weights, clusters and backbone (Marcou 2017, chapter 5). */
@NullMarked
package jolsrd.core.ext.bic;

import org.jspecify.annotations.NullMarked;
