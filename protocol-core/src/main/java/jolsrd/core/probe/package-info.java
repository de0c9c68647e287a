/**
 * Finds next hops that have stopped answering, with the kernel's ARP or neighbor discovery. Read {@link NextHopProbes}
 * first.
 */
@NullMarked
package jolsrd.core.probe;

import org.jspecify.annotations.NullMarked;
