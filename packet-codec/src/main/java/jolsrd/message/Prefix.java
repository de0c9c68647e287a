package jolsrd.message;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A network, or a single host if the length is that of a whole address. It never has host bits set. */
public record Prefix(Address network, int length) implements Comparable<Prefix> {
    private static final Prefix IPV6_LINK_LOCAL = parse("fe80::/10");
    private static final List<Prefix> UNROUTABLE = List.of(
            parse("0.0.0.0/8"),
            parse("127.0.0.0/8"),
            parse("169.254.0.0/16"),
            parse("224.0.0.0/3"), // multicast, reserved and broadcast
            parse("::/127"), // unspecified and loopback
            parse("::ffff:0:0/96"),
            IPV6_LINK_LOCAL,
            parse("ff00::/8"));

    public Prefix {
        if (length < 0 || length > network.family().addressBits()) {
            throw new IllegalArgumentException("an " + network.family() + " prefix has a length of 0 to "
                    + network.family().addressBits() + ", not " + length);
        }
        if (length < network.family().addressBits()
                && !network.truncated(length).equals(network)) {
            throw new IllegalArgumentException(network + "/" + length + " has host bits set; the network is "
                    + network.truncated(length) + "/" + length);
        }
    }

    public static Prefix host(Address address) {
        return new Prefix(address, address.family().addressBits());
    }

    /** Reads "address/length", or an address alone as a host. */
    public static Prefix parse(String text) {
        int slash = text.indexOf('/');
        if (slash < 0) {
            return host(Address.parse(text));
        }
        String length = text.substring(slash + 1);
        if (!length.matches("[0-9]{1,3}")) {
            throw new IllegalArgumentException("'" + text + "' is not a prefix such as 192.168.7.0/24");
        }
        return new Prefix(Address.parse(text.substring(0, slash)), Integer.parseInt(length));
    }

    public Family family() {
        return network.family();
    }

    public boolean isHost() {
        return length == family().addressBits();
    }

    /**
     * Whether this is a default route or part of one. Gateways announce the Internet as /0, as two /1 prefixes, or in
     * IPv6 as 2000::/3.
     */
    public boolean isDefault() {
        return length <= 3;
    }

    public boolean contains(Prefix other) {
        return family() == other.family() && length <= other.length && other.network.startsWith(network, length);
    }

    /**
     * Whether every address with this first byte is routable. This fast path decides most addresses, and matters
     * because every address in every message is checked.
     */
    static boolean isEveryAddressRoutable(Family family, int firstByte) {
        return firstByte != 0
                && (family == Family.IPV4 ? firstByte < 224 && firstByte != 127 && firstByte != 169 : firstByte < 0xfe);
    }

    /** False within the unspecified, loopback, link-local, multicast and reserved ranges. */
    public boolean isRoutable() {
        for (Prefix range : UNROUTABLE) {
            if (range.contains(this)) {
                return false;
            }
        }
        return true;
    }

    public boolean isIpv6LinkLocal() {
        return IPV6_LINK_LOCAL.contains(this);
    }

    @Override
    public int compareTo(Prefix other) {
        int order = network.compareTo(other.network);
        return order != 0 ? order : Integer.compare(length, other.length);
    }

    @Override
    public String toString() {
        return network + "/" + length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Prefix that && length == that.length && network.equals(that.network);
    }

    @Override
    public int hashCode() {
        return 31 * network.hashCode() + length;
    }
}
