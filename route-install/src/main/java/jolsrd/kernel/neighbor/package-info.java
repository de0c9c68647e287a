/**
 * Reads and drives the kernel's neighbor table (ARP and IPv6 neighbor discovery), whose probes tell jolsrd whether a
 * link that carries traffic still works.
 *
 * <p>Read {@link NeighborEntry} first.
 */
@NullMarked
package jolsrd.kernel.neighbor;

import org.jspecify.annotations.NullMarked;
