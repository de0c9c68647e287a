package jolsrd.daemon.setup;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.radio.CellJoiner;
import jolsrd.daemon.radio.RadioFaults;
import jolsrd.daemon.radio.RadioHolders;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.kernel.device.DeviceAlias;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Cell;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Wifi;
import jolsrd.message.Address;

/** The machine's real radios. */
record LinuxRadios(Netlink netlink, Wifi wifi) implements Radios {
    private static final Duration RELEASE_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration BUSY_TIMEOUT = Duration.ofSeconds(15);

    @Override
    public List<FoundRadio> find() throws IOException {
        List<FoundRadio> found = new ArrayList<>();
        for (Device device : Devices.read(netlink)) {
            Optional<Radio> radio = wifi.radio(device.index());
            if (radio.isPresent()) {
                found.add(describe(device, radio.get()));
            }
        }
        return found;
    }

    private FoundRadio describe(Device device, Radio radio) throws IOException {
        List<InetAddress> addresses =
                device.addresses().stream().map(DeviceAddress::address).toList();
        return new FoundRadio(
                new RadioState(
                        device.name(),
                        radio.mode(),
                        device.up(),
                        radio.isBlocked("soft"),
                        addresses.stream()
                                .map(each -> Addresses.of(each).toString())
                                .toList()),
                RadioFaults.modesOf(radio, wifi),
                radio.isClient() && device.carrier(),
                InboundConnections.peersOf(addresses.stream().map(Addresses::of).toList()),
                RadioFaults.unfixableBySetup(device.name(), radio));
    }

    @Override
    public boolean isManagedByNetworkManager(String name) throws IOException {
        return device(name)
                .filter(each -> RadioHolders.isManagedByNetworkManager(each.index()))
                .isPresent();
    }

    @Override
    public void awaitReleaseByNetworkManager(String name) throws IOException {
        if (!Polling.until(() -> !isManagedByNetworkManager(name), RELEASE_TIMEOUT)) {
            throw new OperatorError("NetworkManager still holds " + name + "; a file in /etc/NetworkManager/conf.d "
                    + "may override 'unmanaged-devices'");
        }
        // The daemon would take an address from the old network for the node's own.
        Optional<Device> device = device(name);
        if (device.isPresent()) {
            removeAddresses(device.get(), List.of());
        }
    }

    @Override
    public void join(String name, Configuration settings) throws IOException {
        Cell cell = CellJoiner.cellOf(settings).orElseThrow();
        CellJoiner joiner = new CellJoiner(netlink, wifi);
        // The radio stays busy for a moment after NetworkManager has let go, until wpa_supplicant has too.
        if (!Polling.until(() -> tryToJoin(joiner, name, cell, settings), BUSY_TIMEOUT)) {
            joiner.join(name, cell, settings, true);
        }
    }

    private static boolean tryToJoin(CellJoiner joiner, String name, Cell cell, Configuration settings)
            throws IOException {
        try {
            joiner.join(name, cell, settings, joiner.isInAnotherCell(name, cell));
            return true;
        } catch (OperatorError notYet) {
            return false;
        }
    }

    @Override
    public void setBlocked(String name, boolean blocked) throws IOException {
        Optional<Radio> radio = radio(name);
        if (radio.isPresent()) {
            radio.get().setBlocked(blocked);
        }
    }

    @Override
    public void restore(RadioState before) throws IOException {
        Optional<Device> device = device(before.name());
        Optional<Radio> radio = radio(before.name());
        if (device.isEmpty() || radio.isEmpty()) {
            return;
        }
        int index = device.get().index();
        VirtualDevices kernel = new VirtualDevices(netlink);
        removeAddresses(device.get(), before.addresses());
        kernel.lower(index);
        if (radio.get().isMeshPoint()) {
            DeviceAlias.write(netlink, index, "");
        }
        wifi.setMode(radio.get(), before.mode());
        if (before.up() && !radio.get().isBlocked("soft") && !radio.get().isBlocked("hard")) {
            kernel.raise(index, device.get().mtu());
        }
    }

    private void removeAddresses(Device device, List<String> kept) throws KernelException {
        for (DeviceAddress each : device.addresses()) {
            Address address = Addresses.of(each.address());
            if (address.isRoutable() && !kept.contains(address.toString())) {
                new VirtualDevices(netlink).removeAddress(device.index(), each);
            }
        }
    }

    private Optional<Device> device(String name) throws KernelException {
        return Device.named(name, Devices.read(netlink));
    }

    private Optional<Radio> radio(String name) throws KernelException {
        Optional<Device> device = device(name);
        return device.isEmpty() ? Optional.empty() : wifi.radio(device.get().index());
    }
}
