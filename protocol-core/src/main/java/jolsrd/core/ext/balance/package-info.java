/** Balances clients between gateways, after Bambrik's thesis, section IV.VI. See docs/balancing.md. */
@NullMarked
package jolsrd.core.ext.balance;

import org.jspecify.annotations.NullMarked;
