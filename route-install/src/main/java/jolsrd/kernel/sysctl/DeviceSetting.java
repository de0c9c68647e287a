package jolsrd.kernel.sysctl;

import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.netlink.Request;

/** The IPv4 sysctls of one device, which netlink can set where /proc/sys is read-only, as in a container. */
enum DeviceSetting {
    FORWARDING(1),
    ACCEPT_REDIRECTS(4),
    SEND_REDIRECTS(6),
    RP_FILTER(8),
    ACCEPT_LOCAL(23);

    private static final int RTM_SETLINK = 19;
    private static final int IFLA_AF_SPEC = 26;
    private static final int IFLA_INET_CONF = 1;

    /** IPV4_DEVCONF_* in linux/ip.h. */
    private final int attribute;

    DeviceSetting(int attribute) {
        this.attribute = attribute;
    }

    static Optional<DeviceSetting> of(SysctlKey sysctlKey) {
        return sysctlKey.version() == IpVersion.IPV4 && sysctlKey.device() > 0
                ? Stream.of(values())
                        .filter(each -> each.name().equalsIgnoreCase(sysctlKey.name()))
                        .findFirst()
                : Optional.empty();
    }

    Request setRequest(int device, int value) {
        Request inet =
                Request.nested().attribute(IFLA_INET_CONF, Request.nested().attribute(attribute, value));
        return new Request(RTM_SETLINK, 0)
                .zeros(4)
                .u32(device)
                .zeros(8)
                .attribute(IFLA_AF_SPEC, Request.nested().attribute(IpVersion.IPV4.code(), inet));
    }
}
