/**
 * Maintains jolsrd's nftables table, and deletes entries from the kernel's connection tracking.
 *
 * <p>Read {@link Firewall} first. {@link Chains} helps to write the table's content.
 */
@NullMarked
package jolsrd.kernel.firewall;

import org.jspecify.annotations.NullMarked;
