/** Topology discovery (RFC 3626 §9): what we advertise, and what others do. */
@NullMarked
package jolsrd.core.topology;

import org.jspecify.annotations.NullMarked;
