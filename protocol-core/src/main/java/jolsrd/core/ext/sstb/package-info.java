/**
 * Breaks ties between MPR candidates by how many nodes have chosen each already. {@link SelectorCountTieBreak} is all
 * of it.
 */
@NullMarked
package jolsrd.core.ext.sstb;

import org.jspecify.annotations.NullMarked;
