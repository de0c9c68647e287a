/** Link sensing (RFC 3626 §7), with link-layer notification (§13) and hysteresis (§14). */
@NullMarked
package jolsrd.core.link;

import org.jspecify.annotations.NullMarked;
