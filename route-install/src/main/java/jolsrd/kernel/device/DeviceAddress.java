package jolsrd.kernel.device;

import java.net.InetAddress;

/**
 * An address of a device.
 *
 * @param temporary whether it is an IPv6 privacy address, which is replaced daily
 * @param label the label of an IPv4 address, such as eth0:1, or empty if the address goes by its device's name
 */
public record DeviceAddress(InetAddress address, int prefixLength, State state, boolean temporary, String label) {
    public DeviceAddress(InetAddress address, int prefixLength, State state, boolean temporary) {
        this(address, prefixLength, state, temporary, "");
    }

    /** The state of IPv6 duplicate address detection for the address. */
    public enum State {
        USABLE,
        TENTATIVE,
        DUPLICATE
    }
}
