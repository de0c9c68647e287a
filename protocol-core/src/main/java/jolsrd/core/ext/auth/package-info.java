/** What a packet must pass before a protocol sees it: the mesh key's checks, after RFC 8967, and its sender's rate. */
@NullMarked
package jolsrd.core.ext.auth;

import org.jspecify.annotations.NullMarked;
