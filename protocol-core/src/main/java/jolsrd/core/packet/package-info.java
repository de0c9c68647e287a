/**
 * Numbers the messages that a router sends, and packs them into packets (RFC 3626 §3.5). Read {@link Outbox} first.
 */
@NullMarked
package jolsrd.core.packet;

import org.jspecify.annotations.NullMarked;
