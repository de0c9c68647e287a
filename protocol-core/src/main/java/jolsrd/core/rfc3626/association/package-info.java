/** Addresses that belong to a node: its other interfaces (RFC 3626 §5) and its attached networks (§12). */
@NullMarked
package jolsrd.core.rfc3626.association;

import org.jspecify.annotations.NullMarked;
