package jolsrd.daemon.host;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.kernel.route.Destination;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** Converts between the protocol's addresses and the kernel's. */
public final class Addresses {
    private Addresses() {}

    public static IpVersion version(Family family) {
        return family == Family.IPV4 ? IpVersion.IPV4 : IpVersion.IPV6;
    }

    public static InetAddress inet(Address address) {
        return version(address.family()).address(address.bytes());
    }

    public static Address of(InetAddress address) {
        return Address.of(address.getAddress());
    }

    public static Destination destination(Prefix prefix) {
        return new Destination(inet(prefix.network()), prefix.length());
    }

    public static Prefix prefix(Destination destination) {
        return new Prefix(of(destination.network()), destination.length());
    }

    public static InetSocketAddress socket(Endpoint endpoint) {
        return new InetSocketAddress(inet(endpoint.address()), endpoint.port());
    }

    public static Endpoint endpoint(InetSocketAddress socket) {
        return new Endpoint(of(socket.getAddress()), socket.getPort());
    }

    public static Prefix network(DeviceAddress each) {
        return new Prefix(of(each.address()).truncated(each.prefixLength()), each.prefixLength());
    }
}
