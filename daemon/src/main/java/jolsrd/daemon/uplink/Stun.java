package jolsrd.daemon.uplink;

import java.nio.ByteBuffer;
import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Nonce;

/** STUN's Binding request and its success response (RFC 8489), which is all that we need of it. */
public final class Stun {
    static final int PORT = 3478;
    static final int COOKIE = 0x2112a442;

    private static final int BINDING_REQUEST = 0x0001;
    private static final int BINDING_SUCCESS = 0x0101;
    private static final int HEADER_BYTES = 20;
    private static final int XOR_MAPPED_ADDRESS = 0x0020;

    private Stun() {}

    public static byte[] request(Nonce nonce) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .putChar((char) BINDING_REQUEST)
                .putChar('\0')
                .putInt(COOKIE)
                .putLong(nonce.bits())
                .putInt((int) ~nonce.bits())
                .array();
    }

    /**
     * Returns the endpoint from which the server saw our request come. The result is empty unless the datagram answers
     * the request with that nonce.
     */
    public static Optional<Endpoint> mappedAddress(ByteBuffer datagram, Nonce nonce) {
        ByteBuffer in = datagram.slice();
        ByteBuffer mask = ByteBuffer.wrap(request(nonce)).slice(4, 16);
        if (in.limit() < HEADER_BYTES
                || in.getChar(0) != BINDING_SUCCESS
                || !in.slice(4, 16).equals(mask)) {
            return Optional.empty();
        }
        for (int at = HEADER_BYTES; at + 4 <= in.limit(); at += 4 + ((in.getChar(at + 2) + 3) & ~3)) {
            int length = in.getChar(at + 2);
            if (in.getChar(at) == XOR_MAPPED_ADDRESS
                    && (length == 8 || length == 20)
                    && at + 4 + length <= in.limit()) { // §14.2
                byte[] address = new byte[length - 4];
                for (int i = 0; i < address.length; i++) {
                    address[i] = (byte) (in.get(at + 8 + i) ^ mask.get(i));
                }
                return Optional.of(new Endpoint(Address.of(address), in.getChar(at + 6) ^ mask.getChar(0)))
                        .filter(endpoint -> endpoint.address().isRoutable());
            }
        }
        return Optional.empty();
    }
}
