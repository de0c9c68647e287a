/** Policy rules, which choose the routing table for a packet. */
@NullMarked
package jolsrd.kernel.rule;

import org.jspecify.annotations.NullMarked;
