package jolsrd.kernel.neighbor;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.Libc;
import jolsrd.kernel.netlink.Request;

/**
 * The sysctls that control how the kernel probes the neighbors on an interface.
 *
 * <p>They apply to every host on the interface, so only two are changed on a radio. One makes the kernel probe a stale
 * entry as soon as it is used. The other raises the number of probes, so that a silent host still has 8 s in all to
 * answer, as with Linux's defaults.
 */
public enum ProbeSetting {
    BASE_REACHABLE_TIME_MS(30_000, 2000, 4, 1),
    RETRANS_TIME_MS(1000, 500, 5, 1),
    DELAY_FIRST_PROBE_TIME(0, 0, 7, 1000),
    UCAST_SOLICIT(8, 8, 10, 0),
    MCAST_SOLICIT(3, 8, 11, 0);

    private static final int RTM_SETNEIGHTBL = 67;
    private static final int NDTA_NAME = 1;
    private static final int NDTA_PARMS = 6;
    private static final int NDTPA_IFINDEX = 1;

    private final int wanted;
    private final int inTunnels;
    private final int attribute;
    private final int millisInUnit;

    /** {@code millisInUnit} is the sysctl's unit in milliseconds, or 0 if the sysctl is a count. */
    ProbeSetting(int wanted, int inTunnels, int attribute, int millisInUnit) {
        this.inTunnels = inTunnels;
        this.wanted = wanted;
        this.attribute = attribute;
        this.millisInUnit = millisInUnit;
    }

    public static Optional<ProbeSetting> named(String sysctl) {
        return Stream.of(values()).filter(each -> each.sysctl().equals(sysctl)).findFirst();
    }

    /** Returns the name of the sysctl, without its directory. */
    public String sysctl() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isChangedOnRadios() {
        return this == DELAY_FIRST_PROBE_TIME || this == UCAST_SOLICIT;
    }

    /** Returns the value for a radio. For a setting that is not changed on radios, this is Linux's default. */
    public int wanted() {
        return wanted;
    }

    /** Returns the value for a tunnel. Over a cellular link, answers take longer and probes cost money. */
    public int inTunnels() {
        return inTunnels;
    }

    /** Returns a request that sets the value. Netlink works even where /proc/sys is read-only, as in a container. */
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
