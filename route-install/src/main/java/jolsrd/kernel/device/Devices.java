package jolsrd.kernel.device;

import java.net.Inet6Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;

/** Reads devices and addresses over rtnetlink. */
public final class Devices {
    private static final int RTM_GETLINK = 18;
    private static final int RTM_GETADDR = 22;
    private static final int IFINFOMSG_BYTES = 16;
    private static final int IFADDRMSG_BYTES = 8;
    private static final int ARPHRD_ETHER = 1;
    private static final int IFF_UP = 1;
    private static final int IFF_LOWER_UP = 0x10000;
    private static final int IFLA_ADDRESS = 1;
    private static final int IFLA_IFNAME = 3;
    private static final int IFLA_MTU = 4;
    private static final int IFLA_PERM_ADDRESS = 54;
    private static final int IFA_ADDRESS = 1;
    private static final int IFA_LOCAL = 2;
    private static final int IFA_LABEL = 3;
    private static final int IFA_F_TEMPORARY = 0x01;
    private static final int IFA_F_DADFAILED = 0x08;
    private static final int IFA_F_TENTATIVE = 0x40;

    /** An address and the index of its device. */
    public record Assignment(int device, DeviceAddress address) {}

    private Devices() {}

    public static List<Device> read(Netlink netlink) throws KernelException {
        Map<Integer, List<DeviceAddress>> addresses = new HashMap<>();
        for (Assignment each :
                netlink.dump("addresses", new Request(RTM_GETADDR, 0).zeros(IFADDRMSG_BYTES), Devices::assignment)) {
            addresses
                    .computeIfAbsent(each.device(), unused -> new ArrayList<>())
                    .add(each.address());
        }
        return netlink.dump(
                "interfaces",
                new Request(RTM_GETLINK, 0).zeros(IFINFOMSG_BYTES),
                message -> device(message, addresses));
    }

    /**
     * Returns the MAC address that each Ethernet-like device has now, in hexadecimal, by the device's index. It may
     * differ from the permanent one in {@link Device#mac}.
     */
    public static Map<Integer, String> ethernetAddresses(Netlink netlink) throws KernelException {
        return netlink
                .dump(
                        "interfaces",
                        new Request(RTM_GETLINK, 0).zeros(IFINFOMSG_BYTES),
                        message -> message.attributesAfter(IFINFOMSG_BYTES)
                                .bytes(IFLA_ADDRESS)
                                .filter(mac -> message.u16(2) == ARPHRD_ETHER)
                                .map(mac -> Map.entry(
                                        indexIn(message), HexFormat.of().formatHex(mac))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Returns the index of the device that a link or address message is about. */
    public static int indexIn(NetlinkMessage message) {
        return message.u32(4);
    }

    /** Parses a link message. The device's addresses are taken from {@code addresses}, by its index. */
    public static Optional<Device> device(NetlinkMessage message, Map<Integer, List<DeviceAddress>> addresses) {
        Attributes attributes = message.attributesAfter(IFINFOMSG_BYTES);
        int index = indexIn(message);
        boolean up = (message.u32(8) & IFF_UP) != 0;
        return attributes
                .string(IFLA_IFNAME)
                .map(name -> new Device(
                        index,
                        name,
                        attributes
                                .bytes(IFLA_PERM_ADDRESS)
                                .or(() -> attributes.bytes(IFLA_ADDRESS))
                                .map(HexFormat.of()::formatHex)
                                .orElse(""),
                        attributes.u32(IFLA_MTU, 0),
                        up,
                        (message.u32(8) & IFF_LOWER_UP) != 0,
                        addresses.getOrDefault(index, List.of())));
    }

    /** Parses an address message. */
    public static Optional<Assignment> assignment(NetlinkMessage message) {
        Attributes attributes = message.attributesAfter(IFADDRMSG_BYTES);
        int flags = message.u8(2);
        DeviceAddress.State state = (flags & IFA_F_DADFAILED) != 0
                ? DeviceAddress.State.DUPLICATE
                : (flags & IFA_F_TENTATIVE) != 0 ? DeviceAddress.State.TENTATIVE : DeviceAddress.State.USABLE;
        // On a point-to-point link, IFA_ADDRESS is the peer's address and IFA_LOCAL is ours.
        int ours = attributes.has(IFA_LOCAL) ? IFA_LOCAL : IFA_ADDRESS;
        return IpVersion.of(message.u8(0))
                .flatMap(version -> attributes.address(ours, version))
                .map(address -> {
                    boolean temporary = address instanceof Inet6Address && (flags & IFA_F_TEMPORARY) != 0;
                    int length = Math.min(message.u8(1), address.getAddress().length * Byte.SIZE);
                    String label = attributes
                            .string(IFA_LABEL)
                            .filter(text -> text.contains(":"))
                            .orElse("");
                    return new Assignment(
                            indexIn(message), new DeviceAddress(address, length, state, temporary, label));
                });
    }
}
