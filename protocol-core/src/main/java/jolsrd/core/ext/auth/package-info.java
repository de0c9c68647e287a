/**
 * The checks that a packet must pass before a protocol sees it: those of the mesh key, which follow RFC 8967, and its
 * sender's rate. Read {@link PacketAdmission} first.
 */
@NullMarked
package jolsrd.core.ext.auth;

import org.jspecify.annotations.NullMarked;
