package jolsrd.kernel.neighbor;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.Libc;
import jolsrd.kernel.netlink.Request;

/**
 * How the kernel probes a next hop while it is in use: about twice a second, and then every 60 ms until it answers.
 * It goes on for long, because giving up drops users' packets; we decide sooner, and for each link by itself.
 */
public enum ProbeSetting {
    BASE_REACHABLE_TIME_MS(400, 2000, 4, 1),
    RETRANS_TIME_MS(60, 500, 5, 1),
    DELAY_FIRST_PROBE_TIME(0, 0, 7, 1000),
    UCAST_SOLICIT(60, 8, 10, 0),
    MCAST_SOLICIT(10, 8, 11, 0);

    private static final int RTM_SETNEIGHTBL = 67;
    private static final int NDTA_NAME = 1;
    private static final int NDTA_PARMS = 6;
    private static final int NDTPA_IFINDEX = 1;

    private final int wanted;
    private final int inTunnels;
    private final int attribute;
    private final int millisInUnit;

    /** The unit is that of the sysctl, and 0 for a count. */
    ProbeSetting(int wanted, int inTunnels, int attribute, int millisInUnit) {
        this.inTunnels = inTunnels;
        this.wanted = wanted;
        this.attribute = attribute;
        this.millisInUnit = millisInUnit;
    }

    public static Optional<ProbeSetting> named(String sysctl) {
        return Stream.of(values()).filter(each -> each.sysctl().equals(sysctl)).findFirst();
    }

    public String sysctl() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int wanted() {
        return wanted;
    }

    /** Over a cellular link answers take longer, and probes cost money. */
    public int inTunnels() {
        return inTunnels;
    }

    /** Netlink works where /proc/sys is read-only, as in a container. */
    public Request set(IpVersion version, int device, int value) {
        Request parameters = Request.nested().attribute(NDTPA_IFINDEX, device);
        if (millisInUnit == 0) {
            parameters.attribute(attribute, value);
        } else {
            parameters.attribute(
                    attribute,
                    Libc.struct(Long.BYTES).putLong((long) value * millisInUnit).array());
        }
        return new Request(RTM_SETNEIGHTBL, 0)
                .u8(version.code())
                .zeros(3)
                .attribute(NDTA_NAME, version == IpVersion.IPV4 ? "arp_cache" : "ndisc_cache")
                .attribute(NDTA_PARMS, parameters);
    }
}
