package jolsrd.daemon.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.device.Device;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * Replaces the patterns and address labels in the settings with the names of the devices that they select at present.
 * The rest of the daemon then deals in device names alone.
 */
public final class InterfaceResolver {
    /** Where several entries of a table select a device, a name beats a pattern, and a longer pattern a shorter one. */
    private static final Comparator<InterfaceSelector> LEAST_SPECIFIC_FIRST = Comparator.comparing(
                    (InterfaceSelector each) -> !each.isPattern())
            .thenComparing(each -> each.text().length());

    private final Configuration settings;
    private final List<Device> devices;

    private InterfaceResolver(Configuration settings, List<Device> devices) {
        this.settings = settings;
        this.devices = devices;
    }

    /** A name or label that selects nothing is kept, so that it can be reported as missing. A pattern is not. */
    public static Configuration resolve(Configuration settings, List<Device> devices) {
        return new InterfaceResolver(settings, devices).resolved();
    }

    private Configuration resolved() {
        Configuration result = settings.withValue(Settings.INTERFACES, interfaces());
        for (Setting<? extends Map<String, ?>> table : Stream.concat(
                        InterfaceSettings.byInterface(), Stream.of(Settings.INTERFACE_COST, SensorSettings.BANDWIDTH))
                .toList()) {
            result = withResolvedNames(result, table);
        }
        return result.withValue(InterfaceSettings.QUALITY_FACTOR, qualityFactors())
                .withValue(InterfaceSettings.ADDRESS, withLabeledAddresses(result.get(InterfaceSettings.ADDRESS)));
    }

    private List<String> interfaces() {
        Set<String> names = new LinkedHashSet<>();
        settings.get(Settings.INTERFACES).forEach(each -> names.addAll(namesOf(each)));
        return List.copyOf(names);
    }

    private List<String> namesOf(String text) {
        InterfaceSelector selector = new InterfaceSelector(text);
        if (selector.isPlainName()) {
            return List.of(text);
        }
        List<String> names = devices.stream()
                .filter(selector::selects)
                .map(Device::name)
                .filter(name -> name.equals(text) || !isReserved(name))
                .sorted()
                .toList();
        return names.isEmpty() && !selector.isPattern() ? List.of(text) : names;
    }

    /** The uplink must not carry OLSR in the open, and the daemon uses its own devices as it sees fit. */
    private boolean isReserved(String name) {
        return name.equals("lo")
                || DeviceNames.isOurs(name)
                || settings.get(UplinkSettings.INTERFACE).equals(Optional.of(name));
    }

    @SuppressWarnings("unchecked") // the values stay the same, and only their names change
    private <T extends Map<String, ?>> Configuration withResolvedNames(Configuration base, Setting<T> table) {
        Map<String, ?> given = settings.get(table);
        Map<String, Object> resolved = new TreeMap<>();
        inOrderOfPrecedence(given.keySet().stream())
                .forEach(text -> namesOf(text).forEach(name -> resolved.put(name, given.get(text))));
        return base.withValue(table, (T) resolved);
    }

    private static Stream<String> inOrderOfPrecedence(Stream<String> selectors) {
        return selectors
                .map(InterfaceSelector::new)
                .sorted(LEAST_SPECIFIC_FIRST)
                .map(InterfaceSelector::text);
    }

    private Map<InterfaceSettings.Neighbors, Double> qualityFactors() {
        Map<InterfaceSettings.Neighbors, Double> resolved = new TreeMap<>();
        settings.get(InterfaceSettings.QUALITY_FACTOR).entrySet().stream()
                .sorted(Comparator.comparing(
                        entry -> new InterfaceSelector(entry.getKey().interfaceName()), LEAST_SPECIFIC_FIRST))
                .forEach(entry -> namesOf(entry.getKey().interfaceName())
                        .forEach(name -> resolved.put(
                                new InterfaceSettings.Neighbors(
                                        name, entry.getKey().address()),
                                entry.getValue())));
        return resolved;
    }

    /** An interface that is listed by a label uses the address with that label, unless another has been chosen. */
    private Map<String, List<Prefix>> withLabeledAddresses(Map<String, List<Prefix>> chosen) {
        Map<String, List<Prefix>> all = new TreeMap<>(chosen);
        List<String> listed = settings.get(Settings.INTERFACES);
        for (Device device : devices) {
            List<Prefix> allowed = new ArrayList<>(all.getOrDefault(device.name(), List.of()));
            if (allowed.stream().noneMatch(prefix -> prefix.family() == Family.IPV4)) {
                listed.stream()
                        .map(InterfaceSelector::new)
                        .filter(selector -> selector.selects(device))
                        .limit(1)
                        .flatMap(selector -> selector.labeledAddresses(device).stream())
                        .forEach(each -> allowed.add(Prefix.host(Addresses.of(each.address()))));
            }
            if (!allowed.isEmpty()) {
                all.put(device.name(), allowed);
            }
        }
        return all;
    }
}
