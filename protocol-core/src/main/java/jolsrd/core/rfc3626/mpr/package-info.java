/** The selection of multipoint relays (RFC 3626 §8.3 and §16). */
@NullMarked
package jolsrd.core.rfc3626.mpr;

import org.jspecify.annotations.NullMarked;
