package jolsrd.message;

/** An address and a UDP port on the Internet. */
public record Endpoint(Address address, int port) {
    public Endpoint {
        Fields.requireShort("port", port);
    }

    public int size() {
        return Integer.BYTES + address.family().addressBytes();
    }

    @Override
    public String toString() {
        return (address.family() == Family.IPV6 ? "[" + address + "]" : address) + ":" + port;
    }
}
