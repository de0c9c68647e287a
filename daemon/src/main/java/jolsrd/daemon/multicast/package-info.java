/**
 * Makes the kernel flood multicast through the mesh, by the Simplified Multicast Forwarding of RFC 6621. The daemon
 * only writes nftables rules, and keeps the set of neighbors for which the node relays.
 *
 * <p>Read {@link FloodRuleset} first, and then {@link MulticastThread}.
 */
@NullMarked
package jolsrd.daemon.multicast;

import org.jspecify.annotations.NullMarked;
