/**
 * Creates and configures a WireGuard device. It uses the kernel's WireGuard if there is one, and otherwise runs
 * wireguard-go.
 *
 * <p>Read {@link WireGuard} first.
 */
@NullMarked
package jolsrd.kernel.wireguard;

import org.jspecify.annotations.NullMarked;
