/** A WireGuard device: the kernel's, or else wireguard-go's. */
@NullMarked
package jolsrd.kernel.wireguard;

import org.jspecify.annotations.NullMarked;
