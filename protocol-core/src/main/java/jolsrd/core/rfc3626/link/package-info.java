/** Link sensing (RFC 3626 §7), with link-layer notification (§13) and hysteresis (§14). Read {@link LinkSet} first. */
@NullMarked
package jolsrd.core.rfc3626.link;

import org.jspecify.annotations.NullMarked;
