/**
 * Models one 802.11g channel that all radios share, and the Linux forwarding and ARP of the nodes that send over it.
 *
 * <p>Read {@link Channel} first, and then {@link Station}.
 */
@NullMarked
package jolsrd.sim.wifi;

import org.jspecify.annotations.NullMarked;
