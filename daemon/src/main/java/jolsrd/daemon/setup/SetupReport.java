package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.DnsSettings;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.doctor.Doctor;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.radio.CellJoiner;
import jolsrd.daemon.show.Overview;
import jolsrd.daemon.text.JsonValue;
import jolsrd.kernel.SysFs;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.Netlink;

/** Waits for a node that has just been set up, and tells the operator how it fares. */
public final class SetupReport {
    private static final Duration START_TIMEOUT = Duration.ofSeconds(30);

    /** Joining a cell can take a scan, and trusting a link takes several HELLOs. */
    private static final Duration NEIGHBOR_TIMEOUT = Duration.ofSeconds(45);

    private static final Duration NAME_TIMEOUT = Duration.ofSeconds(10);

    private SetupReport() {}

    public static String ofFirstNode() throws IOException {
        Configuration settings = ConfigurationFile.read(ConfigurationFile.DEFAULT);
        Polling.until(() -> isInCell(settings), START_TIMEOUT);
        return report(settings)
                + (neighbors().isEmpty() ? "Nothing can be heard until a second node has joined.\n" : "")
                + "To add a node, run 'sudo jolsrd invite' here and 'sudo jolsrd join' there.\n";
    }

    public static String ofJoinedNode() throws IOException {
        Configuration settings = ConfigurationFile.read(ConfigurationFile.DEFAULT);
        Polling.until(() -> !neighbors().isEmpty(), NEIGHBOR_TIMEOUT);
        Polling.until(
                () -> neighbors().stream().allMatch(each -> each.find("name").isPresent()), NAME_TIMEOUT);
        String report = report(settings);
        List<String> names = neighbors().stream()
                .map(each ->
                        each.find("name").orElseGet(() -> each.get("neighbor")).text())
                .distinct()
                .toList();
        return report
                + (names.isEmpty()
                        ? "This node sees no neighbor yet; the lines above say why. It keeps trying.\n"
                        : "This node has joined, and sees " + String.join(", ", names) + ".\n");
    }

    private static String report(Configuration settings) throws IOException {
        String names = nameCheck(settings);
        return "\n" + ControlClient.askIfRunning(Overview.REQUEST).orElse("") + "\n" + names
                + new Doctor(settings, List.of()).text();
    }

    private static boolean isInCell(Configuration settings) throws IOException {
        try (Netlink netlink = Netlink.route()) {
            return Device.named(CellJoiner.interfaceOf(settings).orElseThrow(), Devices.read(netlink))
                    .filter(radio -> radio.carrier()
                            && radio.addresses().stream()
                                    .anyMatch(
                                            each -> Addresses.of(each.address()).isRoutable()))
                    .isPresent();
        }
    }

    private static List<JsonValue> neighbors() throws IOException {
        return ControlClient.askIfRunning("show links json").stream()
                .flatMap(reply -> JsonValue.parse("links", reply).get("links").items().stream())
                .filter(link -> link.get("status").text().equals("symmetric"))
                .toList();
    }

    /** Looks the node's own name up as any program would, which tests the whole way through the resolver. */
    private static String nameCheck(Configuration settings) throws IOException {
        List<String> names = NameSettings.announced(settings, SysFs.read(Path.of("/proc/sys/kernel/hostname")))
                .names();
        if (names.isEmpty() || settings.get(DnsSettings.LISTEN).isEmpty()) {
            return "";
        }
        String name = names.get(0) + "." + settings.get(DnsSettings.SUFFIX);
        return Polling.until(() -> Commands.execute("getent", "hosts", name).succeeded(), NAME_TIMEOUT)
                ? "Names such as " + name + " resolve on this machine.\n"
                : "Names such as " + name
                        + " do not resolve on this machine; see \"DNS\" in /usr/share/doc/jolsrd/names.md.\n";
    }
}
