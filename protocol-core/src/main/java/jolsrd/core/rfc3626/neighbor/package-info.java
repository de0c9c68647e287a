/** Neighbor detection (RFC 3626 §8): the neighbor, two-hop and MPR selector sets, and the HELLOs made from them. */
@NullMarked
package jolsrd.core.rfc3626.neighbor;

import org.jspecify.annotations.NullMarked;
