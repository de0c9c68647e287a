package jolsrd.message;

/** An IP version. OLSR is the same for both but for the size of an address (RFC 3626 §17). */
public enum Family {
    IPV4("IPv4", 4, 20),
    IPV6("IPv6", 16, 40);

    private static final int UDP_HEADER_BYTES = 8;

    private final String label;
    private final int addressBytes;
    private final int ipHeaderBytes;

    Family(String label, int addressBytes, int ipHeaderBytes) {
        this.label = label;
        this.addressBytes = addressBytes;
        this.ipHeaderBytes = ipHeaderBytes;
    }

    public int addressBytes() {
        return addressBytes;
    }

    public int addressBits() {
        return addressBytes * Byte.SIZE;
    }

    /** What the IP and UDP headers add to a packet. */
    public int transportBytes() {
        return ipHeaderBytes + UDP_HEADER_BYTES;
    }

    @Override
    public String toString() {
        return label;
    }
}
