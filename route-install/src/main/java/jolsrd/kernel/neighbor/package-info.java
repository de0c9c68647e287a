/** The kernel's ARP and neighbor discovery, used to watch the links that carry traffic. */
@NullMarked
package jolsrd.kernel.neighbor;

import org.jspecify.annotations.NullMarked;
