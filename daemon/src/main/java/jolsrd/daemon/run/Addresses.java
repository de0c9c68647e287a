package jolsrd.daemon.run;

import java.net.InetAddress;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.route.Destination;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** Converts between the protocol's addresses and the kernel's. */
final class Addresses {
    private Addresses() {}

    static IpVersion version(Family family) {
        return family == Family.IPV4 ? IpVersion.IPV4 : IpVersion.IPV6;
    }

    static InetAddress inet(Address address) {
        return version(address.family()).address(address.bytes());
    }

    static Address of(InetAddress address) {
        return Address.of(address.getAddress());
    }

    static Destination destination(Prefix prefix) {
        return new Destination(inet(prefix.network()), prefix.length());
    }
}
