/**
 * Spreads clients over the Internet gateways by their load, after section IV.VI of Bambrik's thesis
 * (docs/balancing.md). Read {@link Balancer} first.
 */
@NullMarked
package jolsrd.core.ext.balance;

import org.jspecify.annotations.NullMarked;
