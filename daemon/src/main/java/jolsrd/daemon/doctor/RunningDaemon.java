package jolsrd.daemon.doctor;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.text.JsonValue;
import jolsrd.message.Address;
import jolsrd.message.Prefix;

/** What the daemon that runs in this network namespace reports about itself. */
record RunningDaemon(
        Configuration settings, DaemonFindings findings, List<Neighbor> neighbors, List<String> defaultRouteDevices) {
    /** The far end of a link that works in both directions. */
    record Neighbor(String device, Address address) {}

    static Optional<RunningDaemon> find() throws IOException {
        Optional<String> findings = ControlClient.askIfRunning(DaemonFindings.REQUEST);
        if (findings.isEmpty()) {
            return Optional.empty();
        }
        List<Neighbor> neighbors =
                JsonValue.parse("links", ControlClient.ask("show links json")).get("links").items().stream()
                        .filter(link -> link.get("status").text().equals("symmetric"))
                        .map(link -> new Neighbor(
                                link.get("interface").text(),
                                Address.parse(link.get("address").text())))
                        .toList();
        return Optional.of(new RunningDaemon(
                ConfigurationFile.parse("the daemon's settings", ControlClient.ask(DaemonFindings.SETTINGS_REQUEST)),
                DaemonFindings.parse(findings.get()),
                neighbors,
                askDefaultRouteDevices()));
    }

    /** Asks for the interfaces whose default routes are shared. A daemon of an older release names none. */
    private static List<String> askDefaultRouteDevices() throws IOException {
        return JsonValue.parse("uplink", ControlClient.ask("show uplink json")).members().stream()
                .filter(member -> member.name().equals("networks"))
                .flatMap(networks -> networks.items().stream())
                .filter(each -> Boolean.TRUE.equals(each.get("announced").content())
                        && Prefix.parse(each.get("network").text()).isDefault())
                .map(each -> each.get("interface").text())
                .distinct()
                .toList();
    }
}
