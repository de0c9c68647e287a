/**
 * Neighbor detection (RFC 3626 §8): the neighbor, two-hop and MPR selector sets, and the HELLO messages that are made
 * from them. Read {@link NeighborSet} first.
 */
@NullMarked
package jolsrd.core.rfc3626.neighbor;

import org.jspecify.annotations.NullMarked;
