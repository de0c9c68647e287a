package jolsrd.daemon.config;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.daemon.text.Spelling;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;

/**
 * Finds settings that name an interface which the host does not have. That is no error, since an adapter may be plugged
 * in later, but it is more often a typing mistake.
 */
public final class UnknownInterfaces {
    private static final int MAX_NAMED = 20;

    private UnknownInterfaces() {}

    public static List<String> warnings(Configuration settings, List<Device> devices) {
        Stream<String> listed =
                warningsFor(Settings.INTERFACES, settings.get(Settings.INTERFACES), namesAndLabelsOf(devices));
        Stream<String> uplink = warningsFor(
                UplinkSettings.INTERFACE,
                settings.get(UplinkSettings.INTERFACE).stream().toList(),
                namesOf(devices));
        return Stream.of(listed, uplink, warningsForPerInterfaceSettings(settings, devices).stream())
                .flatMap(each -> each)
                .toList();
    }

    /**
     * Returns the warnings for the settings that refer to one of the mesh interfaces, such as {@code cost.interface}. A
     * name that is listed in {@code interfaces} counts as known even if the host lacks it.
     */
    public static List<String> warningsForPerInterfaceSettings(Configuration settings, List<Device> devices) {
        Set<String> known = Stream.of(
                        namesAndLabelsOf(devices), settings.get(Settings.INTERFACES), List.of(DeviceNames.TUNNEL))
                .flatMap(Collection::stream)
                .collect(Collectors.toSet());
        return Stream.of(
                        warningsFor(
                                Settings.INTERFACE_COST,
                                settings.get(Settings.INTERFACE_COST).keySet(),
                                known),
                        warningsFor(
                                SensorSettings.BANDWIDTH,
                                settings.get(SensorSettings.BANDWIDTH).keySet(),
                                known),
                        warningsFor("interface", InterfaceSettings.names(settings), known),
                        warningsFor(
                                RadioSettings.INTERFACE,
                                settings.get(RadioSettings.INTERFACE).stream().toList(),
                                known))
                .flatMap(each -> each)
                .toList();
    }

    /** Returns "; did you mean ...?" with the nearest device name, to end a message about an unknown interface. */
    public static String suggestion(String name, List<Device> devices) {
        return suggestionAmong(name, namesOf(devices));
    }

    private static Stream<String> warningsFor(Setting<?> setting, Collection<String> names, Set<String> known) {
        return warningsFor(setting.key(), names, known);
    }

    private static Stream<String> warningsFor(String key, Collection<String> names, Set<String> known) {
        List<InterfaceSelector> patterns = known.stream()
                .map(InterfaceSelector::new)
                .filter(InterfaceSelector::isPattern)
                .toList();
        return names.stream()
                .filter(name -> !known.contains(name) && patterns.stream().noneMatch(pattern -> pattern.matches(name)))
                .map(InterfaceSelector::new)
                .filter(selector -> !selector.isPattern() || known.stream().noneMatch(selector::matches))
                .limit(MAX_NAMED)
                .map(selector -> selector.isPattern()
                        ? key + ": no interface matches '" + selector.text() + "' at present"
                        : key + ": there is no interface '" + selector.text() + "'"
                                + suggestionAmong(selector.text(), known));
    }

    private static String suggestionAmong(String name, Set<String> known) {
        List<String> candidates =
                known.stream().filter(each -> !each.equals("lo")).sorted().toList();
        return candidates.isEmpty() ? "" : "; did you mean '" + Spelling.nearest(name, candidates) + "'?";
    }

    private static Set<String> namesOf(List<Device> devices) {
        return devices.stream().map(Device::name).collect(Collectors.toSet());
    }

    private static Set<String> namesAndLabelsOf(List<Device> devices) {
        return devices.stream()
                .flatMap(device -> Stream.concat(
                        Stream.of(device.name()), device.addresses().stream().map(DeviceAddress::label)))
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
    }
}
