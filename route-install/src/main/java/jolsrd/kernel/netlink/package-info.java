/** Netlink's framing, requests and replies. Its structures have the same layout on 32-bit and 64-bit machines. */
@NullMarked
package jolsrd.kernel.netlink;

import org.jspecify.annotations.NullMarked;
