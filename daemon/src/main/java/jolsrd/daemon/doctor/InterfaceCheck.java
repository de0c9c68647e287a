package jolsrd.daemon.doctor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RadioMode;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UnknownInterfaces;
import jolsrd.daemon.radio.CellJoiner;
import jolsrd.daemon.radio.RadioFaults;
import jolsrd.daemon.text.Shell;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.SysFs;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.wifi.Cell;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Wifi;
import jolsrd.message.Family;

/** Finds what keeps one interface from routing: its state, its address, its radio or its sysctls. */
record InterfaceCheck(Configuration settings, List<Device> devices, Wifi wifi, Optional<DaemonFindings> daemon) {
    private static final int MAC_DIGITS = 12;

    List<String> faultsOf(String name) throws KernelException {
        Device device = Device.named(name, devices).orElse(null);
        if (device == null) {
            return List.of("there is no such interface" + UnknownInterfaces.suggestion(name, devices));
        }
        List<String> faults = new ArrayList<>();
        Optional<Radio> radio = wifi.radio(device.index());
        Optional<Cell> wanted =
                CellJoiner.interfaceOf(settings).filter(name::equals).flatMap(ours -> CellJoiner.cellOf(settings));
        if (radio.isPresent()) {
            faults.addAll(RadioFaults.beforeJoining(
                    name,
                    radio.get(),
                    wifi,
                    radio.get().isMeshPoint() && wanted.isEmpty()
                            ? RadioMode.MESH_POINT
                            : settings.get(RadioSettings.MODE)));
            faults.addAll(RadioFaults.inOperation(device, radio.get(), wifi, wanted));
        } else if (wanted.isPresent()) {
            faults.add("it is not a Wi-Fi interface, so it cannot join the cell of radio.ssid; name the radio in "
                    + "radio.interface, or remove radio.ssid");
        }
        deviceFault(device, radio).ifPresent(faults::add);
        daemon.ifPresent(running -> faults.addAll(
                running.interfaces().contains(name)
                        ? sysctlFaults(name, running.families())
                        : List.of("the daemon does not route on it; add it to 'interfaces'")));
        return faults;
    }

    private Optional<String> deviceFault(Device device, Optional<Radio> radio) {
        String name = Shell.quoted(device.name());
        if (!device.up()) {
            return Optional.of("it is down; run 'ip link set " + name + " up'");
        } else if (Stream.of(Family.values())
                .allMatch(family -> MeshAddress.of(device, family, settings).isEmpty())) {
            return Optional.of(addressFault(device));
        } else if (device.carrier()) {
            return Optional.empty();
        } else if (radio.isEmpty()) {
            return Optional.of("it has no carrier; check its cable");
        }
        // If the radio is in no cell, RadioFaults has already reported that.
        return radio.filter(each -> !each.ssid().isEmpty())
                .map(each -> "it has no carrier, so joining its cell has failed; run 'jolsrd radio join " + name + "'");
    }

    private String addressFault(Device device) {
        List<Family> present = Stream.of(Family.values())
                .filter(family -> MeshAddress.of(device, family).isPresent())
                .toList();
        if (present.stream().anyMatch(settings.get(Settings.ADDRESS_FAMILIES)::contains)) {
            return "none of its addresses is one that 'interface." + device.name() + ".address' allows; correct either";
        } else if (!present.isEmpty()) {
            return "its addresses are all of a family that 'address-families' leaves out; add that family";
        }
        // The address derives from the MAC address, so that two nodes are not given the same advice.
        return "it has no address; give it one that no other node has"
                + (device.mac().length() == MAC_DIGITS
                        ? ", as with 'ip address add " + CellJoiner.addressOf(device.mac()) + "/32 dev "
                                + Shell.quoted(device.name()) + "'"
                        : "");
    }

    /**
     * Checks the sysctls needed for forwarding. The daemon sets them itself, unless /proc/sys is read-only, as it is in
     * a container.
     */
    private static List<String> sysctlFaults(String name, List<Family> families) {
        Map<String, String> wanted = new LinkedHashMap<>();
        if (families.contains(Family.IPV4)) {
            wanted.put("ipv4/conf/" + name + "/forwarding", "1");
            Stream.of("all", name)
                    .forEach(scope -> Stream.of("rp_filter", "send_redirects")
                            .forEach(sysctl -> wanted.put("ipv4/conf/" + scope + "/" + sysctl, "0")));
        }
        if (families.contains(Family.IPV6)) {
            wanted.put("ipv6/conf/all/forwarding", "1");
        }
        return wanted.entrySet().stream()
                .filter(each ->
                        !SysFs.read(Path.of("/proc/sys/net", each.getKey())).equals(each.getValue()))
                .map(each -> "a kernel setting keeps it from forwarding; run 'sysctl -w net/" + each.getKey() + "="
                        + each.getValue() + "', or pass that to the container")
                .toList();
    }
}
