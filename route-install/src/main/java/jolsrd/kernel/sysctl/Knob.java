package jolsrd.kernel.sysctl;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.neighbor.ProbeSetting;

/**
 * A setting under /proc/sys/net/ipv4/conf or neigh, or their IPv6 twins.
 *
 * @param device an index, which survives renaming, or {@link #ALL} or {@link #DEFAULT}
 */
record Knob(IpVersion version, int device, String name) {
    static final int ALL = -2;
    static final int DEFAULT = -1;
    static final String FORWARDING = "forwarding";

    /** Writing the earlier of two changes the later as well, so they are restored in this order. */
    static final Comparator<Knob> BROADEST_FIRST = Comparator.comparingInt(Knob::device)
            .thenComparing(knob -> !knob.name().equals(FORWARDING))
            .thenComparing(Knob::name)
            .thenComparing(Knob::version);

    /** Relative to /proc/sys. Empty if the device is gone. */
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
