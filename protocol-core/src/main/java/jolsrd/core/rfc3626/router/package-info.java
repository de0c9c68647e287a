/** RFC 3626 put together from its parts. */
@NullMarked
package jolsrd.core.rfc3626.router;

import org.jspecify.annotations.NullMarked;
