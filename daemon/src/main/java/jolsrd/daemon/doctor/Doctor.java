package jolsrd.daemon.doctor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.InterfaceResolver;
import jolsrd.daemon.config.RouteSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UnknownInterfaces;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.Privileges;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;
import jolsrd.kernel.Capability;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.rule.Rule;
import jolsrd.kernel.wifi.Wifi;
import jolsrd.message.Family;

/** Examines the host, and asks the daemon if there is one. It changes nothing. */
public final class Doctor {
    private final List<Finding> findings = new ArrayList<>();
    private final List<Finding> notes = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();
    private final List<String> interfaces;

    /**
     * Runs the checks on the {@code named} interfaces. If none are named, it takes the running daemon's interfaces, or
     * else those of the settings.
     */
    public Doctor(Configuration configured, List<String> named) throws IOException {
        Optional<RunningDaemon> daemon = RunningDaemon.find();
        try (Netlink netlink = Netlink.route();
                Wifi wifi = new Wifi()) {
            List<Device> devices = Devices.read(netlink);
            Configuration settings =
                    daemon.map(RunningDaemon::settings).orElseGet(() -> InterfaceResolver.resolve(configured, devices));
            interfaces = named.isEmpty() ? settings.get(Settings.INTERFACES) : named;
            if (daemon.isEmpty()) {
                examineStoppedDaemon(settings);
            }
            InterfaceCheck check = new InterfaceCheck(settings, devices, wifi, daemon.map(RunningDaemon::findings));
            for (String name : interfaces) {
                check.faultsOf(name).forEach(fault -> findings.add(new Finding(name, fault)));
            }
            List<Device> mesh = devices.stream()
                    .filter(each -> interfaces.contains(each.name()))
                    .toList();
            UnknownInterfaces.warningsForPerInterfaceSettings(settings, devices)
                    .forEach(fault -> findings.add(new Finding("settings", fault)));
            examineRouteTables(settings, mesh, netlink);
            examineFirewall(
                    settings,
                    mesh,
                    devices,
                    daemon.map(RunningDaemon::neighbors).orElse(List.of()),
                    daemon.map(RunningDaemon::defaultRouteDevices).orElse(List.of()));
            if (daemon.isPresent()) {
                examineFamilies(settings, mesh, netlink);
            }
        }
        daemon.ifPresent(running -> findings.addAll(running.findings().all()));
        daemon.ifPresent(running -> notes.addAll(running.findings().notes()));
    }

    private void examineRouteTables(Configuration settings, List<Device> mesh, Netlink netlink) throws KernelException {
        RouteMark mark = settings.routeMark();
        RouteMark defaults = mark.inTable(RouteSettings.defaultTable(settings));
        boolean isSplit = !defaults.equals(mark);
        boolean addsDefaultRule = settings.get(RouteSettings.DEFAULT_PRIORITY).isPresent();
        if (settings.get(RouteSettings.PRIORITY).isEmpty() && (isSplit || !addsDefaultRule)) {
            examineRouteTable(Settings.ROUTE_TABLE.key(), mark, "", settings, mesh, netlink);
        }
        if (isSplit
                && !addsDefaultRule
                && settings.get(RouteSettings.TRANSIT_PRIORITY).isEmpty()) {
            // The rule belongs after the main table's, so that the host's own uplink wins.
            examineRouteTable(RouteSettings.DEFAULT_TABLE.key(), defaults, " priority 32800", settings, mesh, netlink);
        }
    }

    private void examineRouteTable(
            String key, RouteMark mark, String ruleOptions, Configuration settings, List<Device> mesh, Netlink netlink)
            throws KernelException {
        for (Family family : Family.values()) {
            if (mark.table() != RouteMark.MAIN_TABLE
                    && mesh.stream()
                            .anyMatch(device ->
                                    MeshAddress.of(device, family, settings).isPresent())
                    && !Rule.isLookedUpByForeignRule(
                            mark.table(), Addresses.version(family), mark.protocol(), netlink)) {
                findings.add(new Finding(
                        key,
                        "no rule leads to table %d, so its routes are not used; run 'ip %srule add lookup %1$d%s'"
                                .formatted(mark.table(), family == Family.IPV4 ? "" : "-6 ", ruleOptions)));
            }
        }
    }

    private void examineFirewall(
            Configuration settings,
            List<Device> mesh,
            List<Device> devices,
            List<RunningDaemon.Neighbor> neighbors,
            List<String> sharedDevices)
            throws IOException {
        if (Capability.CAP_NET_ADMIN.isHeld()) {
            List<HostRules> rules = HostRules.read();
            List<Flow> needed = new NeededFlows(settings, mesh, devices, neighbors, sharedDevices, rules).all();
            FirewallCheck firewall = new FirewallCheck(rules, needed, devices);
            firewall.faults().forEach(fault -> findings.add(new Finding("firewall", fault)));
            unchecked.addAll(firewall.unchecked());
        } else {
            unchecked.add("the firewall, which only root can read");
        }
    }

    private void examineFamilies(Configuration settings, List<Device> mesh, Netlink netlink) throws KernelException {
        try {
            findings.addAll(new FamilyCheck(settings, mesh).listen(netlink));
        } catch (KernelException e) {
            if (e.code() != Errno.EPERM) {
                throw e;
            }
            unchecked.add("neighbors that run only the other version of IP, which only root can hear");
        }
    }

    private void examineStoppedDaemon(Configuration settings) throws IOException {
        findings.add(new Finding(
                "daemon",
                "it is not running; start it with 'systemctl start jolsrd', or 'sudo jolsrd run "
                        + (interfaces.isEmpty() ? "wlan0" : String.join(" ", interfaces)) + "'"));
        unchecked.add("neighbors and the uplink, which only the daemon knows of");
        Privileges.missing().ifPresent(missing -> findings.add(new Finding("privileges", missing)));
        try {
            settings.withKeys();
        } catch (OperatorError e) {
            findings.add(new Finding("key", String.valueOf(e.getMessage())));
        }
    }

    public boolean foundNoProblem() {
        return findings.isEmpty();
    }

    public Fields report() {
        return new Fields()
                .with("interfaces", interfaces)
                .with("unchecked", unchecked)
                .with("problems", new Rows<>(findings, Doctor::row))
                .with("notes", new Rows<>(notes, Doctor::row));
    }

    private static Fields row(Finding finding) {
        return new Fields().with("subject", finding.subject()).with("advice", finding.advice());
    }

    public String text() {
        Stream<String> verdict = findings.isEmpty()
                ? Stream.of("No problem found"
                        + (interfaces.isEmpty() ? "." : " on " + String.join(", ", interfaces) + "."))
                : findings.stream().map(each -> each.subject() + ": " + each.advice());
        return Stream.of(
                        verdict,
                        notes.stream().map(note -> "Note: " + note.advice() + "."),
                        unchecked.stream().map(what -> "Not checked: " + what + "."))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n", "", "\n"));
    }
}
