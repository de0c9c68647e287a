package jolsrd.kernel.sysctl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.neighbor.ProbeSetting;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sets the sysctls that make the host a mesh router, and restores them afterwards. A sysctl is written only if its
 * value differs from the wanted one. Only one thread may use an instance.
 */
public final class Sysctls {
    private static final Logger LOG = LoggerFactory.getLogger(Sysctls.class);
    private static final Path ROOT = Path.of("/proc/sys");
    private static final String RP_FILTER = "rp_filter";
    private static final String ACCEPT_RA = "accept_ra";
    private static final String ACCEPT_REDIRECTS = "accept_redirects";
    private static final String SEND_REDIRECTS = "send_redirects";

    private final Journal journal;
    private final Netlink netlink;
    private final Set<SysctlKey> unwritable = new HashSet<>();
    private List<Device> devices = List.of();

    public Sysctls(Path journalFile, Netlink netlink) throws IOException {
        this.netlink = netlink;
        journal = new Journal(journalFile);
    }

    /** Prepares a device for forwarding. In a mesh, a packet often leaves by the interface on which it arrived. */
    public void relayOn(int device, IpVersion version, List<Device> present) {
        devices = present;
        enableForwarding(version);
        setOrWarn(new SysctlKey(version, device, SysctlKey.FORWARDING), 1);
        // A redirect would point at a node that the sender cannot hear.
        setOrWarn(new SysctlKey(version, device, ACCEPT_REDIRECTS), 0);
        if (version == IpVersion.IPV4) {
            setOrWarn(new SysctlKey(version, SysctlKey.ALL, SEND_REDIRECTS), 0);
            setOrWarn(new SysctlKey(version, device, SEND_REDIRECTS), 0);
            // Turn off reverse path filtering, because the route back to a sender may use another interface.
            moveGlobalRpFilterToDevices();
            setOrWarn(new SysctlKey(version, device, RP_FILTER), 0);
            // Without accept_local, the kernel would drop the packets of a neighbor that uses our own address, and we
            // would not notice that neighbor.
            trySet(new SysctlKey(version, device, "accept_local"), 1);
        }
    }

    /** Sets each of a device's neighbor probing sysctls to the value that {@code values} gives for it. */
    public void probeOn(int device, IpVersion version, List<Device> present, ToIntFunction<ProbeSetting> values) {
        devices = present;
        for (ProbeSetting setting : ProbeSetting.values()) {
            setOrWarn(new SysctlKey(version, device, setting.sysctl()), values.applyAsInt(setting));
        }
    }

    /**
     * Sets the probe sysctls of a radio. An earlier run of the daemon may have changed more of them than we do, and
     * those are reset to the original values that it recorded.
     */
    public void probeOnRadio(int device, IpVersion version, List<Device> present) {
        devices = present;
        for (ProbeSetting setting : ProbeSetting.values()) {
            SysctlKey sysctlKey = new SysctlKey(version, device, setting.sysctl());
            Integer original = journal.originals().get(sysctlKey);
            if (setting.isChangedOnRadios()) {
                setOrWarn(sysctlKey, setting.wanted());
            } else if (original != null) {
                setOrWarn(sysctlKey, original);
            }
        }
    }

    /** Changes a device's reverse path filter (rp_filter) to loose if it is strict. */
    public void loosenFilterOn(int device, List<Device> present) {
        devices = present;
        SysctlKey own = new SysctlKey(IpVersion.IPV4, device, RP_FILTER);
        if (Math.max(
                        read(own).orElse(0),
                        read(new SysctlKey(IpVersion.IPV4, SysctlKey.ALL, RP_FILTER))
                                .orElse(0))
                == 1) {
            setOrWarn(own, 2);
        }
    }

    private void enableForwarding(IpVersion version) {
        SysctlKey all = new SysctlKey(version, SysctlKey.ALL, SysctlKey.FORWARDING);
        if (read(all).orElse(1) != 0) {
            return;
        }
        recordOriginals(keysForEachDevice(version, SysctlKey.FORWARDING));
        recordOriginals(List.of(new SysctlKey(version, SysctlKey.ALL, ACCEPT_REDIRECTS)));
        if (version == IpVersion.IPV6) {
            // Raise accept_ra to 2. Otherwise, turning on forwarding would remove the default routes that the host has
            // learnt from router advertisements.
            recordOriginals(keysForEachDevice(version, ACCEPT_RA));
            List<SysctlKey> listening = keysForEachDevice(version, ACCEPT_RA).stream()
                    .filter(sysctlKey -> read(sysctlKey).orElse(0) == 1
                            && read(new SysctlKey(version, sysctlKey.device(), SysctlKey.FORWARDING))
                                            .orElse(1)
                                    == 0)
                    .toList();
            listening.forEach(sysctlKey -> trySet(sysctlKey, 2));
        }
        setOrWarn(all, 1);
    }

    /**
     * Clears the rp_filter for "all", because the kernel uses the greater of that value and a device's own. The value
     * is first copied to each device, so that other devices keep their protection.
     */
    private void moveGlobalRpFilterToDevices() {
        SysctlKey all = new SysctlKey(IpVersion.IPV4, SysctlKey.ALL, RP_FILTER);
        int global = read(all).orElse(0);
        if (global != 0) {
            List<SysctlKey> each = keysForEachDevice(IpVersion.IPV4, RP_FILTER);
            recordOriginals(each);
            each.forEach(sysctlKey ->
                    trySet(sysctlKey, Math.max(global, read(sysctlKey).orElse(0))));
            setOrWarn(all, 0);
        }
    }

    public void restore(List<Device> present) throws IOException {
        devices = present;
        for (SysctlKey sysctlKey : List.copyOf(journal.originals().keySet())) {
            if (sysctlKey.device() == SysctlKey.DEFAULT) {
                recordOriginals(keysForEachDevice(sysctlKey.version(), sysctlKey.name()));
            }
        }
        journal.originals().forEach((sysctlKey, value) -> {
            if (read(sysctlKey).orElse(value) != value.intValue() && !write(sysctlKey, value)) {
                LOG.warn("cannot restore {} to {}", dottedName(sysctlKey), value);
            }
        });
        journal.clear();
    }

    private List<SysctlKey> keysForEachDevice(IpVersion version, String name) {
        return Stream.concat(Stream.of(SysctlKey.DEFAULT), devices.stream().map(Device::index))
                .map(index -> new SysctlKey(version, index, name))
                .toList();
    }

    private void setOrWarn(SysctlKey sysctlKey, int value) {
        if (!trySet(sysctlKey, value) && unwritable.add(sysctlKey)) {
            LOG.warn(
                    "cannot change a kernel setting that relaying needs; run: sysctl -w {}={}",
                    dottedName(sysctlKey),
                    value);
        }
    }

    private boolean trySet(SysctlKey sysctlKey, int value) {
        if (read(sysctlKey).orElse(value) == value) {
            return true;
        }
        recordOriginals(List.of(sysctlKey));
        return write(sysctlKey, value);
    }

    private void recordOriginals(List<SysctlKey> sysctlKeys) {
        Map<SysctlKey, Integer> values = new HashMap<>();
        sysctlKeys.forEach(sysctlKey ->
                read(sysctlKey).ifPresent(value -> values.put(sysctlKey, originalValueOf(sysctlKey, value))));
        journal.recordOriginals(values);
    }

    /**
     * Returns the value that a sysctl would have without our changes. A device that appeared after we changed the
     * default has inherited our value, and not the host's original one.
     */
    private int originalValueOf(SysctlKey sysctlKey, int value) {
        SysctlKey template = new SysctlKey(sysctlKey.version(), SysctlKey.DEFAULT, sysctlKey.name());
        return sysctlKey.device() != SysctlKey.ALL && read(template).equals(OptionalInt.of(value))
                ? journal.originals().getOrDefault(template, value)
                : value;
    }

    /** Returns the current value, or empty if the device or the address family no longer exists. */
    private OptionalInt read(SysctlKey sysctlKey) {
        Optional<String> path = sysctlKey.path(devices);
        try {
            // Files.readString would read one byte first, and these files answer only a read from their start.
            return path.isEmpty()
                    ? OptionalInt.empty()
                    : OptionalInt.of(Integer.parseInt(
                            Files.readAllLines(ROOT.resolve(path.get())).get(0)));
        } catch (IOException e) {
            return OptionalInt.empty();
        }
    }

    private boolean write(SysctlKey sysctlKey, int value) {
        Optional<ProbeSetting> probing = ProbeSetting.named(sysctlKey.name());
        boolean written = probing.isPresent()
                ? send(probing.get().set(sysctlKey.version(), sysctlKey.device(), value))
                : writeFile(sysctlKey, value)
                        || DeviceSetting.of(sysctlKey)
                                .filter(setting -> send(setting.setRequest(sysctlKey.device(), value)))
                                .isPresent();
        if (written) {
            LOG.debug("set {} to {}", dottedName(sysctlKey), value);
        }
        return written || read(sysctlKey).isEmpty();
    }

    private boolean writeFile(SysctlKey sysctlKey, int value) {
        try {
            Files.writeString(
                    ROOT.resolve(sysctlKey.path(devices).orElseThrow()),
                    Integer.toString(value),
                    StandardOpenOption.WRITE);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private boolean send(Request request) {
        try {
            return netlink.execute(List.of(request)).get(0).isSuccess();
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns the name as sysctl(8) spells it, where a dot in a device's name becomes a slash. */
    private String dottedName(SysctlKey sysctlKey) {
        return sysctlKey
                .path(devices)
                .orElse(sysctlKey.name())
                .replace('.', ' ')
                .replace('/', '.')
                .replace(' ', '/');
    }
}
