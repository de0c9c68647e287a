/**
 * OLSR packets and messages as immutable values. Each value knows its size on the wire, but {@code jolsrd.codec} does
 * the encoding and decoding.
 *
 * <p>Read {@link Packet} first. A packet holds a list of {@link Message}s, and each message has a {@link Body}, such as
 * a {@link Hello} or a {@link Tc}.
 */
@NullMarked
package jolsrd.message;

import org.jspecify.annotations.NullMarked;
