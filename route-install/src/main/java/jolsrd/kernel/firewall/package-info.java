/** Our nftables table, and the connections that the kernel tracks. */
@NullMarked
package jolsrd.kernel.firewall;

import org.jspecify.annotations.NullMarked;
