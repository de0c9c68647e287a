/** Topology discovery (RFC 3626 §9): what we advertise, and what others do. */
@NullMarked
package jolsrd.core.rfc3626.topology;

import org.jspecify.annotations.NullMarked;
