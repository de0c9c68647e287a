package jolsrd.kernel;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Converts socket addresses to and from the C structures sockaddr_in and sockaddr_in6. */
public final class SocketAddresses {
    private SocketAddresses() {}

    public static byte[] encode(InetSocketAddress address) {
        IpVersion version = IpVersion.of(address.getAddress());
        return Libc.struct(structBytes(version))
                .putChar((char) version.code())
                .order(ByteOrder.BIG_ENDIAN)
                .putChar((char) address.getPort())
                .put(addressOffset(version), address.getAddress().getAddress())
                .array();
    }

    public static Optional<InetSocketAddress> decode(ByteBuffer struct) {
        return IpVersion.of(struct.limit() < Short.BYTES ? 0 : struct.getChar(0))
                .filter(version -> struct.limit() >= structBytes(version))
                .map(version -> {
                    byte[] address = new byte[version.addressBytes()];
                    struct.get(addressOffset(version), address);
                    return new InetSocketAddress(
                            version.address(address),
                            struct.duplicate().order(ByteOrder.BIG_ENDIAN).getChar(2));
                });
    }

    private static int structBytes(IpVersion version) {
        return version == IpVersion.IPV4 ? 16 : 28;
    }

    private static int addressOffset(IpVersion version) {
        return version == IpVersion.IPV4 ? 4 : 8;
    }
}
