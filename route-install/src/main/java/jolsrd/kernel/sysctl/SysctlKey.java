package jolsrd.kernel.sysctl;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.neighbor.ProbeSetting;

/**
 * One sysctl under /proc/sys/net/ipv4/conf or /proc/sys/net/ipv4/neigh, or under the same directories for IPv6.
 *
 * @param device a device's index, which stays the same if the device is renamed, or {@link #ALL} or {@link #DEFAULT}
 */
record SysctlKey(IpVersion version, int device, String name) {
    static final int ALL = -2;
    static final int DEFAULT = -1;
    static final String FORWARDING = "forwarding";

    /** The order in which sysctls are restored. Writing one that comes earlier may also change one that comes later. */
    static final Comparator<SysctlKey> BROADEST_FIRST = Comparator.comparingInt(SysctlKey::device)
            .thenComparing(sysctlKey -> !sysctlKey.name().equals(FORWARDING))
            .thenComparing(SysctlKey::name)
            .thenComparing(SysctlKey::version);

    /** Returns the path relative to /proc/sys, or empty if the device no longer exists. */
    Optional<String> path(List<Device> devices) {
        Optional<String> scope = device == ALL
                ? Optional.of("all")
                : device == DEFAULT
                        ? Optional.of("default")
                        : devices.stream()
                                .filter(each -> each.index() == device)
                                .map(Device::name)
                                .findFirst();
        return scope.map(each -> "net/" + version.name().toLowerCase(Locale.ROOT)
                + (ProbeSetting.named(name).isPresent() ? "/neigh/" : "/conf/") + each + "/" + name);
    }
}
