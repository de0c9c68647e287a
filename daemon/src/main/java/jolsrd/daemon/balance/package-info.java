/**
 * Makes the kernel carry Internet traffic to the gateway, and along the path, that the router has chosen. Read {@link
 * BalancingThread} first.
 */
@NullMarked
package jolsrd.daemon.balance;

import org.jspecify.annotations.NullMarked;
