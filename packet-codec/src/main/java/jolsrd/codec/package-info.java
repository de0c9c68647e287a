/** Bytes to messages and back. It holds no protocol state, and one implementation serves IPv4 and IPv6. */
@NullMarked
package jolsrd.codec;

import org.jspecify.annotations.NullMarked;
