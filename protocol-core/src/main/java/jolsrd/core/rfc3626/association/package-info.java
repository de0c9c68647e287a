/**
 * The addresses that belong to a node. {@link InterfaceAssociationSet} holds its other interfaces (RFC 3626 §5), and
 * {@link AssociationSet} its attached networks (§12).
 */
@NullMarked
package jolsrd.core.rfc3626.association;

import org.jspecify.annotations.NullMarked;
