package jolsrd.kernel.device;

import java.nio.charset.StandardCharsets;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;

/** Reads and writes a device's alias, the free text that {@code ip link} shows under its name. */
public final class DeviceAlias {
    private static final int RTM_NEWLINK = 16;
    private static final int RTM_GETLINK = 18;
    private static final int IFINFOMSG_BYTES = 16;
    private static final int IFLA_IFALIAS = 20;

    private DeviceAlias() {}

    /** Returns the alias, which is empty if the device has none. */
    public static String read(Netlink netlink, int device) throws KernelException {
        return String.join(
                "",
                netlink.ask(
                        "read a device's alias",
                        linkRequest(RTM_GETLINK, device),
                        message -> message.attributesAfter(IFINFOMSG_BYTES).string(IFLA_IFALIAS)));
    }

    /** Sets the alias. An empty one removes it. */
    public static void write(Netlink netlink, int device, String alias) throws KernelException {
        netlink.demand(
                "set a device's alias",
                linkRequest(RTM_NEWLINK, device).attribute(IFLA_IFALIAS, alias.getBytes(StandardCharsets.UTF_8)));
    }

    private static Request linkRequest(int type, int device) {
        return new Request(type, 0).zeros(4).u32(device).zeros(8);
    }
}
