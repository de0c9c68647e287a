package jolsrd.daemon.doctor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.OperatorError;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.Privileges;
import jolsrd.daemon.radio.CellJoiner;
import jolsrd.daemon.radio.RadioFaults;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;
import jolsrd.kernel.Capability;
import jolsrd.kernel.SysFs;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Wifi;
import jolsrd.message.Family;

/** Examines the host, and asks the daemon if there is one. It changes nothing. */
public final class Doctor {
    private final List<Finding> findings = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();
    private final List<String> interfaces;

    /** {@code named} are the interfaces to look at, if not the daemon's or those of the settings. */
    public Doctor(Configuration settings, List<String> named) throws IOException {
        Optional<Symptoms> daemon = ControlClient.askIfRunning(Symptoms.REQUEST).map(Symptoms::parse);
        boolean privileged = Capability.CAP_NET_ADMIN.isHeld();
        interfaces =
                named.isEmpty() ? daemon.map(Symptoms::interfaces).orElse(settings.get(Settings.INTERFACES)) : named;
        if (daemon.isEmpty()) {
            examineStart(settings);
        }
        try (Netlink netlink = Netlink.route();
                Wifi wifi = new Wifi()) {
            List<Device> devices = Devices.read(netlink);
            for (String name : interfaces) {
                List<String> faults = new ArrayList<>();
                Optional<Device> device = devices.stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst();
                Optional<Radio> radio = wifi.radio(device.map(Device::index).orElse(-1));
                if (radio.isPresent()) {
                    faults.addAll(RadioFaults.obstacles(name, radio.get(), wifi));
                    faults.addAll(RadioFaults.ofCell(
                            name,
                            radio.get(),
                            wifi,
                            CellJoiner.cellOf(settings)
                                    .filter(cell ->
                                            CellJoiner.interfaceOf(settings).equals(Optional.of(name)))));
                }
                deviceFault(name, device, radio.isPresent()).ifPresent(faults::add);
                daemon.filter(running ->
                                device.isPresent() && running.interfaces().contains(name))
                        .ifPresent(running -> faults.addAll(sysctlFaults(name, running.families())));
                daemon.filter(running -> !running.interfaces().contains(name))
                        .ifPresent(running -> faults.add("the daemon does not route on it; add it to 'interfaces'"));
                faults.forEach(fault -> findings.add(new Finding(name, fault)));
            }
        }
        if (privileged) {
            FirewallCheck.faults(interfaces).forEach(fault -> findings.add(new Finding("firewall", fault)));
        } else {
            unchecked.add("the firewall, which only root can read");
        }
        daemon.ifPresent(running -> findings.addAll(running.findings()));
    }

    private void examineStart(Configuration settings) throws IOException {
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

    private static Optional<String> deviceFault(String name, Optional<Device> found, boolean isRadio) {
        Device device = found.orElse(null);
        if (device == null) {
            return Optional.of("there is no such interface; 'ip link' lists them");
        } else if (!device.up()) {
            return Optional.of("it is down; run 'ip link set " + name + " up'");
        } else if (device.addresses().stream()
                .noneMatch(each -> Addresses.of(each.address()).isRoutable())) {
            return Optional.of(
                    "it has no address; give it one of its own, as with 'ip address add 10.0.0.1/32 dev " + name + "'");
        }
        return device.carrier() || isRadio ? Optional.empty() : Optional.of("it has no carrier; check its cable");
    }

    /** The daemon sets these itself unless /proc/sys is read-only, as it is in a container. */
    private static List<String> sysctlFaults(String name, List<Family> families) {
        Map<String, String> wanted = new LinkedHashMap<>();
        if (families.contains(Family.IPV4)) {
            wanted.put("ipv4/conf/" + name + "/forwarding", "1");
            Stream.of("all", name)
                    .forEach(scope -> Stream.of("rp_filter", "send_redirects")
                            .forEach(knob -> wanted.put("ipv4/conf/" + scope + "/" + knob, "0")));
        }
        if (families.contains(Family.IPV6)) {
            wanted.put("ipv6/conf/all/forwarding", "1");
        }
        return wanted.entrySet().stream()
                .filter(each ->
                        !SysFs.read(Path.of("/proc/sys/net", each.getKey())).equals(each.getValue()))
                .map(each -> "a kernel setting keeps it from relaying; run 'sysctl -w net/" + each.getKey() + "="
                        + each.getValue() + "', or pass that to the container")
                .toList();
    }

    public boolean isSatisfied() {
        return findings.isEmpty();
    }

    public Fields report() {
        return new Fields()
                .with("interfaces", interfaces)
                .with("unchecked", unchecked)
                .with(
                        "problems",
                        new Rows<>(
                                findings,
                                each -> new Fields()
                                        .with("subject", each.subject())
                                        .with("advice", each.advice())));
    }

    public String text() {
        Stream<String> verdict = findings.isEmpty()
                ? Stream.of("No problem found"
                        + (interfaces.isEmpty() ? "." : " on " + String.join(", ", interfaces) + "."))
                : findings.stream().map(each -> each.subject() + ": " + each.advice());
        return Stream.concat(verdict, unchecked.stream().map(what -> "Not checked: " + what + "."))
                .collect(Collectors.joining("\n", "", "\n"));
    }
}
