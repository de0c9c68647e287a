/** Where extensions join RFC 3626. The RFC's classes know these interfaces, and none of their implementations. */
@NullMarked
package jolsrd.core.seam;

import org.jspecify.annotations.NullMarked;
