/** Reads and changes policy rules, which choose the routing table for a packet. Its only class is {@link Rule}. */
@NullMarked
package jolsrd.kernel.rule;

import org.jspecify.annotations.NullMarked;
