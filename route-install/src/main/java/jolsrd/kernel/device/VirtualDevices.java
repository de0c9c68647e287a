package jolsrd.kernel.device;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.OptionalInt;
import jolsrd.kernel.Errno;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;

/** Creates WireGuard and VXLAN devices, removes devices, and changes their state and addresses. */
public record VirtualDevices(Netlink netlink) {
    private static final int RTM_NEWLINK = 16;
    private static final int RTM_DELLINK = 17;
    private static final int RTM_NEWADDR = 20;
    private static final int RTM_DELADDR = 21;
    private static final int IFINFOMSG_BYTES = 16;
    private static final int IFF_UP = 1;
    private static final int IFLA_ADDRESS = 1;
    private static final int IFLA_IFNAME = 3;
    private static final int IFLA_MTU = 4;
    private static final int IFLA_LINKINFO = 18;
    private static final int IFLA_INFO_KIND = 1;
    private static final int IFLA_INFO_DATA = 2;
    private static final int IFLA_VXLAN_ID = 1;
    private static final int IFLA_VXLAN_LINK = 3;
    private static final int IFLA_VXLAN_LOCAL = 4;
    private static final int IFLA_VXLAN_LEARNING = 7;
    private static final int IFLA_VXLAN_PORT = 15;
    private static final int IFLA_VXLAN_LOCAL6 = 17;
    private static final int IFLA_VXLAN_UDP_CSUM = 18;
    private static final int IFA_LOCAL = 2;
    private static final int IFA_F_NODAD = 2;

    /** Creates a WireGuard device. Returns false if the kernel does not support WireGuard. */
    public boolean addWireGuard(String name) throws KernelException {
        return netlink.demand(
                "make " + name,
                linkRequest(RTM_NEWLINK, Request.CREATE | Request.EXCLUSIVE, name)
                        .attribute(IFLA_LINKINFO, Request.nested().attribute(IFLA_INFO_KIND, "wireguard")),
                Errno.EOPNOTSUPP);
    }

    /**
     * Creates a VXLAN device. If {@code over} names an underlying device, the new device sends through that one, is
     * removed together with it, and learns its peers by itself. Otherwise its peers must be set with
     * {@link VxlanPeers}.
     */
    public void addVxlan(String name, int id, int port, OptionalInt over, InetAddress local) throws KernelException {
        addVxlan(name, id, port, over, local, true);
    }

    /** Creates a VXLAN device whose packets over IPv4 may go without a UDP checksum. */
    public void addVxlan(String name, int id, int port, OptionalInt over, InetAddress local, boolean withChecksum)
            throws KernelException {
        Request settings = Request.nested()
                .attribute(IFLA_VXLAN_ID, id)
                .attribute(IFLA_VXLAN_UDP_CSUM, new byte[] {(byte) (withChecksum ? 1 : 0)})
                .attribute(IFLA_VXLAN_LINK, over.orElse(0))
                .attribute(IFLA_VXLAN_LEARNING, new byte[] {(byte) (over.isPresent() ? 1 : 0)})
                .attribute(IpVersion.of(local) == IpVersion.IPV4 ? IFLA_VXLAN_LOCAL : IFLA_VXLAN_LOCAL6, local)
                .attribute(
                        IFLA_VXLAN_PORT,
                        ByteBuffer.allocate(Short.BYTES).putChar((char) port).array());
        netlink.demand(
                "make the VXLAN device " + name,
                linkRequest(RTM_NEWLINK, Request.CREATE | Request.EXCLUSIVE, name)
                        .attribute(IFLA_ADDRESS, VxlanPeers.macOf(id, local))
                        .attribute(
                                IFLA_LINKINFO,
                                Request.nested()
                                        .attribute(IFLA_INFO_KIND, "vxlan")
                                        .attribute(IFLA_INFO_DATA, settings)));
    }

    /** Removes a device. Returns false if there was no device of that name. */
    public boolean remove(String name) throws KernelException {
        return netlink.demand("remove " + name, linkRequest(RTM_DELLINK, 0, name), Errno.ENODEV);
    }

    /** Brings a device up, and sets its MTU. */
    public void raise(int device, int mtu) throws KernelException {
        netlink.demand(
                "bring a device up",
                new Request(RTM_NEWLINK, 0)
                        .zeros(4)
                        .u32(device)
                        .u32(IFF_UP)
                        .u32(IFF_UP)
                        .attribute(IFLA_MTU, mtu));
    }

    /** Takes a device down. */
    public void lower(int device) throws KernelException {
        netlink.demand(
                "take a device down",
                new Request(RTM_NEWLINK, 0).zeros(4).u32(device).u32(0).u32(IFF_UP));
    }

    public void addAddress(int device, InetAddress address, int length) throws KernelException {
        netlink.demand(
                "add the address " + address.getHostAddress(),
                addressRequest(RTM_NEWADDR, Request.CREATE | Request.REPLACE, device, address, length));
    }

    public void removeAddress(int device, DeviceAddress old) throws KernelException {
        netlink.demand(
                "remove an address",
                addressRequest(RTM_DELADDR, 0, device, old.address(), old.prefixLength()),
                Errno.EADDRNOTAVAIL);
    }

    private static Request linkRequest(int type, int flags, String name) {
        return new Request(type, flags).zeros(IFINFOMSG_BYTES).attribute(IFLA_IFNAME, name);
    }

    private static Request addressRequest(int type, int flags, int device, InetAddress address, int length) {
        IpVersion version = IpVersion.of(address);
        return new Request(type, flags)
                .u8(version.code())
                .u8(length)
                .u8(version == IpVersion.IPV6 ? IFA_F_NODAD : 0)
                .zeros(1)
                .u32(device)
                .attribute(IFA_LOCAL, address);
    }
}
