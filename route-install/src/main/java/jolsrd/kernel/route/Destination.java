package jolsrd.kernel.route;

import java.net.InetAddress;

/** The network that a route leads to. */
public record Destination(InetAddress network, int length) {
    @Override
    public String toString() {
        return network.getHostAddress() + "/" + length;
    }
}
