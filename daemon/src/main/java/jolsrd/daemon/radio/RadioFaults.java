package jolsrd.daemon.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.text.Shell;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.wifi.Beacon;
import jolsrd.kernel.wifi.Cell;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Wifi;

/** Finds the problems that keep a radio out of its cell, each with advice on how to fix it. */
public final class RadioFaults {
    private RadioFaults() {}

    /** Returns the problems that must be fixed before it is worth trying to join. */
    public static List<String> beforeJoining(String name, Radio radio, Wifi wifi) throws KernelException {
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
        if (RadioHolders.isManagedByNetworkManager(radio.device())) {
            faults.add("NetworkManager holds it; run 'nmcli device set " + Shell.quoted(name)
                    + " managed no', and to make that last see /usr/share/doc/jolsrd/examples/NetworkManager.conf");
        } else {
            RadioHolders.programUsing(name)
                    .ifPresent(program -> faults.add(program + " holds it; stop that, or keep it from this interface"));
        }
        return faults;
    }

    /** Returns the problems of a radio that is able to join a cell or has joined one. */
    public static List<String> inOperation(String name, Radio radio, Wifi wifi, Optional<Cell> wanted) {
        List<String> faults = new ArrayList<>();
        if (radio.ssid().isEmpty() && (radio.isClient() || radio.isAdHoc())) {
            faults.add("it is in no cell; run 'jolsrd radio join " + Shell.quoted(name) + "', or set radio.ssid");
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
}
