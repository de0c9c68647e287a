package jolsrd.daemon.info;

import java.util.List;
import java.util.Optional;
import jolsrd.core.LocalInterface;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.InterfaceSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.daemon.transport.OlsrSocket;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.kernel.wifi.Wifi;
import jolsrd.message.Address;
import jolsrd.message.Family;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A configured interface in olsrd's terms. It has {@code up} while it is being routed on. */
record InterfaceRow(String name, Optional<Up> up) {
    private static final Logger LOG = LoggerFactory.getLogger(InterfaceRow.class);

    /** What olsrd takes off the device's MTU in IPv6, which is more than the 48 bytes of the headers. */
    private static final int IPV6_ALLOWANCE = 62;

    /** An interface that is being routed on. The netmask is that of the interface's address. */
    record Up(LocalInterface local, Address netmask, Address destination, boolean carrier) {
        Family family() {
            return local.address().family();
        }

        /** Returns the room for an OLSR packet, as olsrd reckons it. */
        int mtu() {
            return local.mtu() - (family() == Family.IPV4 ? Family.IPV4.transportBytes() : IPV6_ALLOWANCE);
        }

        /** Asks the kernel, and so must not be called on the protocol thread. */
        boolean isWireless() {
            try (Wifi wifi = new Wifi()) {
                return wifi.radio(local.id().index()).isPresent();
            } catch (KernelException e) {
                LOG.debug("{}: cannot tell whether it is a radio: {}", local.name(), e.getMessage());
                return false;
            }
        }
    }

    static InterfaceRow of(InterfaceStatus status, List<Device> devices, Configuration settings) {
        return new InterfaceRow(
                status.name(), Optional.ofNullable(status.local()).map(local -> up(local, devices, settings)));
    }

    private static Up up(LocalInterface local, List<Device> devices, Configuration settings) {
        Family family = local.address().family();
        Optional<Device> device = devices.stream()
                .filter(each -> each.index() == local.id().index())
                .findFirst();
        int length = device.stream()
                .flatMap(each -> each.addresses().stream())
                .filter(each -> Addresses.of(each.address()).equals(local.address()))
                .map(DeviceAddress::prefixLength)
                .findFirst()
                .orElse(family.addressBits());
        return new Up(
                local,
                Address.netmask(family, length),
                InterfaceSettings.destination(settings, local.name(), family).orElse(OlsrSocket.destination(family)),
                device.filter(Device::carrier).isPresent());
    }
}
