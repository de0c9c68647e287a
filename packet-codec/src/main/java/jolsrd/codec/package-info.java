/**
 * Converts between the bytes of a UDP datagram and the values of {@code jolsrd.message}. The package holds no protocol
 * state, and one implementation serves IPv4 and IPv6.
 *
 * <p>Read {@link PacketDecoder} first, and then {@link PacketEncoder}.
 */
@NullMarked
package jolsrd.codec;

import org.jspecify.annotations.NullMarked;
