/**
 * The selection of multipoint relays (MPRs), which are the neighbors that forward our broadcasts (RFC 3626 §8.3 and
 * §16). Read {@link MprSet} first.
 */
@NullMarked
package jolsrd.core.rfc3626.mpr;

import org.jspecify.annotations.NullMarked;
