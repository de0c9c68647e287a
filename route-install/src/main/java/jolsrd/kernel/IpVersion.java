package jolsrd.kernel;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** An address family, with the number that the kernel uses for it. */
public enum IpVersion {
    IPV4(2, 4),
    IPV6(10, 16);

    private final int code;
    private final int addressBytes;

    IpVersion(int code, int addressBytes) {
        this.code = code;
        this.addressBytes = addressBytes;
    }

    public static Optional<IpVersion> of(int code) {
        return code == IPV4.code ? Optional.of(IPV4) : code == IPV6.code ? Optional.of(IPV6) : Optional.empty();
    }

    public static IpVersion of(InetAddress address) {
        return address instanceof Inet4Address ? IPV4 : IPV6;
    }

    /** Returns the versions that this kernel supports. IPv6 may have been turned off at boot. */
    public static List<IpVersion> supported() {
        return Files.exists(Path.of("/proc/net/if_inet6")) ? List.of(values()) : List.of(IPV4);
    }

    /** AF_INET or AF_INET6. */
    public int code() {
        return code;
    }

    public int addressBytes() {
        return addressBytes;
    }

    /** Converts bytes to an address. Unlike the JDK's factory, this does not turn an IPv4-mapped address into IPv4. */
    public InetAddress address(byte[] bytes) {
        try {
            return this == IPV4 ? InetAddress.getByAddress(bytes) : Inet6Address.getByAddress(null, bytes, -1);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("no " + this + " address has " + bytes.length + " bytes", e);
        }
    }
}
