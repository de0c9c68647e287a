package jolsrd.daemon.doctor;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.BroadcastListener;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.message.Family;

/**
 * Finds neighbors that run OLSR only over the version of IP that we do not run. The daemon cannot notice them, because
 * it has no socket for their packets. A neighbor that runs both versions is recognized by its MAC address, and is not
 * reported.
 */
final class FamilyCheck {
    /** A neighbor sends a HELLO within this time, even when adaptive timers have stretched its interval. */
    private static final Duration ONE_HELLO = Duration.ofSeconds(5);

    /** How long to listen if a neighbor seems not to run our family, since one of its HELLOs may get lost. */
    private static final Duration THREE_HELLOS = Duration.ofSeconds(13);

    private final Configuration settings;

    /** The missing family of each device that runs only one family, by the device's index. */
    private final Map<Integer, MissingFamily> missingFamilies = new HashMap<>();

    private final Set<Sender> sendersOfOurFamily = new HashSet<>();
    private final Set<Sender> sendersOfOtherFamily = new LinkedHashSet<>();

    private record MissingFamily(String device, Family family) {}

    private record Sender(int device, String mac) {}

    FamilyCheck(Configuration settings, List<Device> mesh) {
        this.settings = settings;
        for (Device device : mesh) {
            List<Family> missing = Stream.of(Family.values())
                    .filter(family -> MeshAddress.of(device, family, settings).isEmpty())
                    .toList();
            if (missing.size() == 1) {
                missingFamilies.put(device.index(), new MissingFamily(device.name(), missing.get(0)));
            }
        }
    }

    List<Finding> listen(Netlink netlink) throws KernelException {
        if (missingFamilies.isEmpty()) {
            return List.of();
        }
        try (BroadcastListener listener = new BroadcastListener()) {
            for (int device : missingFamilies.keySet()) {
                NeighborEntry.on(device, netlink).stream()
                        .filter(entry -> entry.isReachable() && !isMissing(device, IpVersion.of(entry.address())))
                        .forEach(entry -> sendersOfOurFamily.add(new Sender(device, entry.mac())));
            }
            long start = System.nanoTime();
            Optional<BroadcastListener.CapturedDatagram> heard;
            do {
                heard = listener.next(
                        start + (sendersOfOtherFamilyOnly().findAny().isEmpty() ? ONE_HELLO : THREE_HELLOS).toNanos());
                heard.filter(each -> each.port() == settings.get(Settings.PORT))
                        .ifPresent(each -> (isMissing(each.device(), each.version())
                                        ? sendersOfOtherFamily
                                        : sendersOfOurFamily)
                                .add(new Sender(each.device(), each.mac())));
            } while (heard.isPresent());
        }
        return sendersOfOtherFamilyOnly()
                .flatMap(sender -> Stream.ofNullable(missingFamilies.get(sender.device()))
                        .map(missing -> finding(missing, sender)))
                .toList();
    }

    private boolean isMissing(int device, IpVersion version) {
        MissingFamily missing = missingFamilies.get(device);
        return missing != null && Addresses.version(missing.family()) == version;
    }

    private Stream<Sender> sendersOfOtherFamilyOnly() {
        return sendersOfOtherFamily.stream().filter(sender -> !sendersOfOurFamily.contains(sender));
    }

    private Finding finding(MissingFamily missing, Sender sender) {
        String version = missing.family().toString();
        String remedy = settings.get(Settings.ADDRESS_FAMILIES).contains(missing.family())
                ? "give this interface an " + version + " address"
                : "add that family to 'address-families'";
        return new Finding(
                missing.device(),
                "the neighbor %s runs only %s, which we do not; %s, or let it run our family too"
                        .formatted(sender.mac().replaceAll("..(?!$)", "$0:"), version, remedy));
    }
}
