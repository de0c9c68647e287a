/** The routing table and its calculation (RFC 3626 §10 and §12.6). Read {@link RoutingTable} first. */
@NullMarked
package jolsrd.core.rfc3626.routing;

import org.jspecify.annotations.NullMarked;
