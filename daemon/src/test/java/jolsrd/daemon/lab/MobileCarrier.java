package jolsrd.daemon.lab;

import java.io.IOException;

/** What a mobile carrier may do to the uplinks of a lab. */
public record MobileCarrier(LabInternet internet) {
    public static final String IPV6_SERVER = "2001:db8:ff::1";

    /** Gives an uplink without a NAT the address 2001:db8:n::2 too. */
    public void addIpv6(Machine machine, int n) throws IOException {
        internet.server().sh("echo 1 >/proc/sys/net/ipv6/conf/all/forwarding");
        internet.server()
                .sh("ip address replace %s dev lo; ip address add 2001:db8:%d::1/64 dev to%2$d nodad"
                        .formatted(IPV6_SERVER, n));
        machine.sh(("ip address add 2001:db8:%d::2/64 dev wwan0 nodad; "
                        + "ip -6 route add default via 2001:db8:%1$d::1 metric 700")
                .formatted(n));
    }

    /** Changes the public address of the carrier's NAT to 198.18.n.3, without notice to the machine behind it. */
    public void changePublicAddress(int n) throws IOException {
        internet.natOf(n)
                .sh(("ip -4 address flush dev wan; ip address add 198.18.%1$d.3/24 dev wan; ip route add "
                                + "default via 198.18.%1$d.1")
                        .formatted(n));
    }

    /** Makes an uplink behind a NAT drop all traffic, or work again. It keeps its carrier, address and route. */
    public void setBlackholed(int n, boolean blackholed) throws IOException {
        internet.server()
                .sh("ip route " + (blackholed ? "add" : "del") + " blackhole 198.18." + n + ".0/25; ip rule "
                        + (blackholed ? "add" : "del") + " iif to" + n + " blackhole");
    }
}
