package jolsrd.daemon.radio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.SysFs;
import jolsrd.kernel.wifi.Beacon;
import jolsrd.kernel.wifi.Cell;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Wifi;

/** Finds the problems that keep a radio out of its cell, each with advice on how to fix it. */
public final class RadioFaults {
    private RadioFaults() {}

    /** Returns the problems that must be fixed before it is worth trying to join. */
    public static List<String> obstacles(String name, Radio radio, Wifi wifi) throws KernelException {
        List<String> faults = new ArrayList<>();
        if (radio.isBlocked("hard")) {
            faults.add("a hardware switch blocks the radio (rfkill); turn it on");
        }
        if (radio.isBlocked("soft")) {
            faults.add("rfkill blocks the radio; run 'rfkill unblock wifi', and on a Raspberry Pi set the Wi-Fi "
                    + "country in raspi-config");
        }
        if (!radio.isAdHoc() && !wifi.supportsAdHoc(radio)) {
            faults.add("its driver has no ad-hoc (IBSS) mode; use another adapter");
        }
        if (isNetworkManagers(radio.device())) {
            faults.add("NetworkManager holds it; run 'nmcli device set " + name
                    + " managed no', and see the field guide for a lasting way");
        } else {
            holder(name)
                    .ifPresent(program -> faults.add(program + " holds it; stop that, or keep it from this interface"));
        }
        return faults;
    }

    private static boolean isNetworkManagers(int device) {
        try {
            return isRunning("NetworkManager", arguments -> true)
                    && Files.readAllLines(Path.of("/run/NetworkManager/devices/" + device))
                            .contains("managed=true");
        } catch (IOException e) {
            return false;
        }
    }

    private static Optional<String> holder(String name) {
        if (isRunning(
                "wpa_supplicant",
                arguments -> arguments.contains(name)
                        || arguments.contains("-i" + name)
                        || Files.exists(Path.of("/run/wpa_supplicant", name)))) {
            return Optional.of("wpa_supplicant");
        }
        return isRunning("hostapd", arguments -> Files.exists(Path.of("/run/hostapd", name)))
                ? Optional.of("hostapd")
                : Optional.empty();
    }

    /**
     * Whether a program is running. It is recognized by its command line, because any user may read that, unlike the
     * link to its executable.
     */
    private static boolean isRunning(String program, Predicate<List<String>> arguments) {
        return ProcessHandle.allProcesses()
                .map(process -> List.of(SysFs.read(Path.of("/proc/" + process.pid() + "/cmdline"))
                        .split("\0", -1)))
                .anyMatch(words -> ("/" + words.get(0)).endsWith("/" + program) && arguments.test(words));
    }

    /** Returns the problems of a radio that is able to join a cell or has joined one. */
    public static List<String> ofCell(String name, Radio radio, Wifi wifi, Optional<Cell> wanted) {
        List<String> faults = new ArrayList<>();
        if (radio.ssid().isEmpty() && (radio.isClient() || radio.isAdHoc())) {
            faults.add("it is in no cell; run 'jolsrd radio join " + name + "', or set radio.ssid");
        }
        if (wifi.savesPower(radio)) {
            faults.add("power saving is on, so it misses packets; run 'iw dev " + name + " set power_save off'");
        }
        List<Beacon> heard = wifi.beacons(radio);
        heard.stream().filter(Beacon::joined).map(Beacon::cell).findFirst().ifPresent(ours -> {
            wanted.filter(cell -> !cell.equals(ours))
                    .ifPresent(cell -> faults.add("it is in " + ours + ", not in " + cell
                            + "; if joining again does not help, its driver ignores a fixed BSSID, and the nodes must "
                            + "be started in range of each other"));
            heard.stream()
                    .map(Beacon::cell)
                    .filter(other -> other.ssid().equals(ours.ssid()) && !other.equals(ours))
                    .forEach(other -> faults.add("the cell is split: we are in " + ours + ", and others in " + other
                            + "; give all nodes the same radio.channel and radio.bssid"));
        });
        return faults;
    }
}
