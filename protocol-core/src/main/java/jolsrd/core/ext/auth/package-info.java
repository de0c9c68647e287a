/**
 * The checks that a packet must pass before a protocol sees it: authentication by the mesh key with the replay
 * protection of RFC 8967, and a limit on each sender's packet rate. Read {@link PacketAdmission} first.
 */
@NullMarked
package jolsrd.core.ext.auth;

import org.jspecify.annotations.NullMarked;
