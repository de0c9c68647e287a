/**
 * A netlink client: message framing, requests, replies and notifications. Netlink's structures have the same layout on
 * 32-bit and 64-bit machines.
 *
 * <p>Read {@link Netlink} first, and then {@link Request} and {@link NetlinkMessage}.
 */
@NullMarked
package jolsrd.kernel.netlink;

import org.jspecify.annotations.NullMarked;
