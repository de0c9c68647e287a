/**
 * The router of RFC 3626 §3. Read {@link Rfc3626Router} first, then {@link PacketProcessor} for what it receives and
 * {@link MessageGenerator} for what it sends. {@link RouterParts} lists where extensions join it.
 */
@NullMarked
package jolsrd.core.rfc3626.router;

import org.jspecify.annotations.NullMarked;
