package jolsrd.daemon.router;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RouteSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.rule.Rule;

/** The policy rules that lead to the tables of the mesh's routes, at the priorities that the operator has set. */
final class TableRules {
    private TableRules() {}

    static Set<Rule> of(Configuration settings, List<String> meshInterfaces, List<Device> devices) {
        int table = settings.get(Settings.ROUTE_TABLE);
        int defaultTable = RouteSettings.defaultTable(settings);
        List<IpVersion> versions = settings.get(Settings.ADDRESS_FAMILIES).stream()
                .map(Addresses::version)
                .filter(IpVersion.supported()::contains)
                .toList();
        Set<Rule> rules = new HashSet<>();
        for (IpVersion version : versions) {
            settings.get(RouteSettings.PRIORITY)
                    .ifPresent(priority -> rules.add(new Rule(version, priority, "", 0, table, -1)));
            settings.get(RouteSettings.DEFAULT_PRIORITY)
                    .ifPresent(priority -> rules.add(new Rule(version, priority, "", 0, defaultTable, -1)));
            settings.get(RouteSettings.TRANSIT_PRIORITY)
                    .ifPresent(priority -> devices.stream()
                            .map(Device::name)
                            .filter(meshInterfaces::contains)
                            .forEach(name -> rules.add(new Rule(version, priority, name, 0, defaultTable, -1))));
        }
        return rules;
    }
}
