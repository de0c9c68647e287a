package jolsrd.daemon.radio;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RadioMode;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAlias;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Cell;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Wifi;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** Puts a radio into the configured cell, changing only what differs. It is for use by one thread. */
public record CellJoiner(Netlink netlink, Wifi wifi) implements CellKeeper.Radios {
    /** Returns the configured cell, or empty if the settings name none. */
    public static Optional<Cell> cellOf(Configuration settings) {
        return settings.get(RadioSettings.SSID)
                .map(ssid ->
                        new Cell(ssid, Cell.megahertzOf(settings.get(RadioSettings.CHANNEL)), bssidOf(ssid, settings)));
    }

    public static Optional<String> interfaceOf(Configuration settings) {
        return settings.get(RadioSettings.INTERFACE)
                .or(() -> settings.get(Settings.INTERFACES).stream().findFirst());
    }

    /** By default the BSSID derives from the SSID. Radios that each picked a random one would form separate cells. */
    private static String bssidOf(String ssid, Configuration settings) {
        if (settings.get(RadioSettings.MODE) == RadioMode.MESH_POINT) {
            return "";
        }
        return settings.get(RadioSettings.BSSID)
                .map(text -> text.replace(":", ""))
                .orElseGet(() -> "0298" + HexFormat.of().toHexDigits(crc(ssid.getBytes(StandardCharsets.UTF_8))));
    }

    /**
     * Derives an address in 10.0.0.0/8 from a MAC address. Two radios with the same vendor prefix never get the same
     * address. Two with different prefixes hardly ever do, even if the rest of their MAC addresses is equal.
     */
    public static Address addressOf(String mac) {
        int serial = HexFormat.fromHexDigits(mac, 6, 12) ^ crc(HexFormat.of().parseHex(mac, 0, 6));
        return Address.of(ByteBuffer.allocate(Integer.BYTES)
                .putInt(10 << 24 | (serial & 0xffffff))
                .array());
    }

    private static int crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    @Override
    public boolean hasCarrier(String name) throws KernelException {
        return Device.named(name, Devices.read(netlink)).filter(Device::carrier).isPresent();
    }

    @Override
    public boolean isInAnotherCell(String name, Cell cell) throws KernelException {
        Optional<Device> device = Device.named(name, Devices.read(netlink));
        return device.isPresent()
                && wifi.radio(device.get().index()).stream()
                        .flatMap(radio -> wifi.beacons(radio).stream())
                        .anyMatch(beacon -> beacon.joined() && !beacon.cell().equals(cell));
    }

    @Override
    public List<String> join(String name, Cell cell, Configuration settings, boolean force) throws KernelException {
        Optional<Address> address = settings.get(RadioSettings.ADDRESS);
        Device device = Device.named(name, Devices.read(netlink))
                .orElseThrow(() -> new OperatorError(name + ": there is no such interface; 'ip link' lists them"));
        Radio radio =
                wifi.radio(device.index()).orElseThrow(() -> new OperatorError(name + " is not a Wi-Fi interface"));
        List<String> done = new ArrayList<>();
        RadioMode mode = settings.get(RadioSettings.MODE);
        if (force || !device.up() || !isInCell(radio, mode, cell)) {
            RadioFaults.beforeJoining(name, radio, wifi, mode).stream()
                    .findFirst()
                    .ifPresent(obstacle -> {
                        throw new OperatorError(name + ": " + obstacle);
                    });
            int rate = settings.get(RadioSettings.BROADCAST_RATE);
            boolean hasRate = joinCell(device, radio, mode, cell, rate);
            done.add("joined " + cell);
            if (rate != 0) {
                done.add(
                        hasRate
                                ? "asked for broadcasts at " + rate + " Mbit/s"
                                : "left the broadcast rate to the driver, which refuses " + rate + " Mbit/s");
            }
        }
        Radio joined = wifi.radio(device.index()).orElse(radio);
        if (wifi.savesPower(joined)) {
            wifi.stopSavingPower(joined);
            if (!wifi.savesPower(joined)) {
                done.add("turned power saving off");
            }
        }
        List<Address> present = device.addresses().stream()
                .map(each -> Addresses.of(each.address()))
                .toList();
        if (address.map(wanted -> !present.contains(wanted))
                .orElseGet(
                        () -> present.stream().noneMatch(each -> each.family() == Family.IPV4 && each.isRoutable()))) {
            Address chosen = address.orElseGet(() -> addressOf(device.mac()));
            new VirtualDevices(netlink)
                    .addAddress(
                            device.index(),
                            Addresses.inet(chosen),
                            chosen.family().addressBits());
            done.add("took the address " + chosen);
        }
        return done;
    }

    private boolean isInCell(Radio radio, RadioMode mode, Cell cell) throws KernelException {
        return switch (mode) {
            case AD_HOC -> radio.isAdHoc() && radio.ssid().equals(cell.ssid());
            case MESH_POINT ->
                radio.isMeshPoint()
                        && !wifi.forwardsFrames(radio)
                        && DeviceAlias.read(netlink, radio.device()).equals(aliasFor(cell));
        };
    }

    /**
     * The kernel does not tell which 802.11s mesh a radio has joined, so we note it in the device's alias. A restarted
     * daemon can then leave the radio in its mesh, and still notice that the settings name another.
     */
    private static String aliasFor(Cell cell) {
        return "joined " + cell;
    }

    /** Returns whether the driver has accepted a broadcast rate. */
    private boolean joinCell(Device device, Radio radio, RadioMode mode, Cell cell, int broadcastRate)
            throws KernelException {
        VirtualDevices kernel = new VirtualDevices(netlink);
        try {
            if (mode == RadioMode.AD_HOC && !radio.isAdHoc()) {
                kernel.lower(device.index());
                wifi.makeAdHoc(radio);
            } else if (mode == RadioMode.MESH_POINT && !radio.isMeshPoint()) {
                kernel.lower(device.index());
                wifi.makeMeshPoint(radio);
            }
            kernel.raise(device.index(), device.mtu());
            boolean hasRate = wifi.join(wifi.radio(device.index()).orElse(radio), cell, broadcastRate);
            if (mode == RadioMode.MESH_POINT || radio.isMeshPoint()) {
                DeviceAlias.write(netlink, device.index(), mode == RadioMode.MESH_POINT ? aliasFor(cell) : "");
            }
            return hasRate;
        } catch (KernelException e) {
            throw new OperatorError(device.name() + ": " + e.getMessage()
                    + switch (e.code()) {
                        case Errno.EPERM -> "; run it with sudo";
                        case Errno.EBUSY ->
                            "; another interface of this radio is in use, as wpa_supplicant's Wi-Fi Direct one is; "
                                    + "stop wpa_supplicant";
                        case Errno.EINVAL ->
                            "; the radio or its country may not allow this channel, and 'iw list' shows which do";
                        default -> "";
                    });
        }
    }
}
