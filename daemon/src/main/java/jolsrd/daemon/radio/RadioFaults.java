package jolsrd.daemon.radio;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.daemon.config.RadioMode;
import jolsrd.daemon.text.Shell;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.wifi.Beacon;
import jolsrd.kernel.wifi.Cell;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Wifi;

/** Finds the problems that keep a radio out of its cell, each with advice on how to fix it. */
public final class RadioFaults {
    private RadioFaults() {}

    /** Returns the problems that must be fixed before it is worth trying to join. */
    public static List<String> beforeJoining(String name, Radio radio, Wifi wifi, RadioMode mode)
            throws KernelException {
        List<String> faults = new ArrayList<>(unfixableBySetup(name, radio));
        if (radio.isBlocked("soft")) {
            faults.add("rfkill blocks the radio; run 'rfkill unblock wifi', and on a Raspberry Pi set the Wi-Fi "
                    + "country in raspi-config");
        }
        missingMode(mode, modesOf(radio, wifi)).ifPresent(faults::add);
        if (RadioHolders.isManagedByNetworkManager(radio.device())) {
            faults.add("NetworkManager holds it; run 'jolsrd setup' or 'jolsrd join', or until the next boot "
                    + "'nmcli device set " + Shell.quoted(name) + " managed no'");
        }
        return faults;
    }

    /** Returns those of the problems before joining that {@code jolsrd setup} cannot remove, whatever the mode. */
    public static List<String> unfixableBySetup(String name, Radio radio) {
        List<String> faults = new ArrayList<>();
        if (radio.isBlocked("hard")) {
            faults.add("a hardware switch blocks the radio (rfkill); turn it on");
        }
        if (!RadioHolders.isManagedByNetworkManager(radio.device())) {
            RadioHolders.programUsing(name)
                    .ifPresent(program -> faults.add(program + " holds it; stop that, or keep it from this interface"));
        }
        return faults;
    }

    /** Returns the modes that a radio's driver offers. */
    public static Set<RadioMode> modesOf(Radio radio, Wifi wifi) throws KernelException {
        Set<RadioMode> modes = EnumSet.noneOf(RadioMode.class);
        if (radio.isAdHoc() || wifi.supportsAdHoc(radio)) {
            modes.add(RadioMode.AD_HOC);
        }
        if (radio.isMeshPoint() || wifi.supportsMeshPoint(radio)) {
            modes.add(RadioMode.MESH_POINT);
        }
        return modes;
    }

    /** Returns the problem if the wanted mode is not among those that the driver offers. */
    public static Optional<String> missingMode(RadioMode wanted, Set<RadioMode> offered) {
        if (offered.contains(wanted)) {
            return Optional.empty();
        }
        return Optional.of("its driver has no " + wanted + " mode; use another adapter"
                + offered.stream()
                        .map(other -> ", or set radio.mode = \"" + other + "\" on all nodes")
                        .collect(Collectors.joining()));
    }

    /** Returns the problems of a radio that is able to join a cell or has joined one. */
    public static List<String> inOperation(Device device, Radio radio, Wifi wifi, Optional<Cell> wanted) {
        String name = device.name();
        List<String> faults = new ArrayList<>();
        if (isInNoNetwork(device, radio)) {
            faults.add("it is in no cell; run 'jolsrd radio join " + Shell.quoted(name) + "', or set radio.ssid");
        } else if (radio.isMeshPoint() && wifi.forwardsFrames(radio)) {
            faults.add("802.11s forwards frames itself, so distant nodes look like neighbors; run 'iw dev "
                    + Shell.quoted(name) + " set mesh_param mesh_fwding 0'");
        }
        if (wifi.savesPower(radio)) {
            faults.add("power saving is on, so it misses packets; run 'iw dev " + Shell.quoted(name)
                    + " set power_save off'");
        }
        List<Beacon> heard = wifi.beacons(radio);
        heard.stream().filter(Beacon::joined).map(Beacon::cell).findFirst().ifPresent(ours -> {
            wanted.filter(cell -> !cell.equals(ours))
                    .ifPresent(cell -> faults.add("it is in " + ours + ", not in " + cell
                            + (cell.ssid().equals(ours.ssid()) && cell.megahertz() == ours.megahertz()
                                    ? "; if joining again does not help, its driver ignores a fixed BSSID, and the "
                                            + "nodes must be started in range of each other"
                                    : "; run 'jolsrd radio join " + Shell.quoted(name) + "'")));
            heard.stream()
                    .map(Beacon::cell)
                    .filter(other -> other.ssid().equals(ours.ssid()) && !other.equals(ours))
                    .forEach(other -> faults.add("the cell is split: we are in " + ours + ", and others in " + other
                            + "; give all nodes the same radio.channel and radio.bssid"));
        });
        return faults;
    }

    /** Linux reports no SSID for a mesh point, and 6.1 none for a client that is connected. */
    private static boolean isInNoNetwork(Device device, Radio radio) {
        if (radio.isMeshPoint()) {
            return radio.megahertz() == 0;
        }
        return radio.ssid().isEmpty() && (radio.isAdHoc() || (radio.isClient() && !device.carrier()));
    }
}
