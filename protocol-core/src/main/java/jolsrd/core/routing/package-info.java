/** The routing table and its calculation (RFC 3626 §10 and §12.6). */
@NullMarked
package jolsrd.core.routing;

import org.jspecify.annotations.NullMarked;
