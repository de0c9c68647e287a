/**
 * Breaks ties between MPR candidates by how many nodes have chosen each already. The only class is
 * {@link SelectorCountTieBreak}.
 */
@NullMarked
package jolsrd.core.ext.sstb;

import org.jspecify.annotations.NullMarked;
