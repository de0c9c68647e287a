/** RFC 3626 put together from its parts. */
@NullMarked
package jolsrd.core.olsr;

import org.jspecify.annotations.NullMarked;
