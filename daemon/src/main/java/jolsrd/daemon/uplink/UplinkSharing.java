package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.daemon.config.Target;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.message.Family;

/** Decides in which address families the uplink works well enough to be offered to the mesh. */
final class UplinkSharing implements Closeable {
    private final Map<Family, HealthCheck> checks = new EnumMap<>(Family.class);
    private final Resolver resolver;
    private final Runnable onChange;

    UplinkSharing(Resolver resolver, Runnable onChange) {
        this.resolver = resolver;
        this.onChange = onChange;
    }

    Set<Family> healthyFamilies(UplinkInputs inputs) {
        List<Target> targets = inputs.settings().get(UplinkSettings.PROBE);
        Set<Family> healthy = EnumSet.noneOf(Family.class);
        for (Family family : Family.values()) {
            boolean wanted = inputs.settings().get(UplinkSettings.SHARE)
                    && Stream.of(inputs.addresses(), inputs.mainAddresses())
                            .allMatch(list -> list.stream().anyMatch(each -> each.family() == family));
            HealthCheck check = checks.get(family);
            if (check != null && !(wanted && check.hasTargets(targets))) {
                check.close();
                checks.remove(family);
            }
            if (wanted
                    && checks.computeIfAbsent(family, unused -> new HealthCheck(family, targets, resolver, onChange))
                            .isHealthy()) {
                healthy.add(family);
            }
        }
        return healthy;
    }

    Stream<String> faults() {
        return checks.values().stream().flatMap(check -> check.fault().stream());
    }

    @Override
    public void close() {
        checks.values().forEach(HealthCheck::close);
        checks.clear();
    }
}
