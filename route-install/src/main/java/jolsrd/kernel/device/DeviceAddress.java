package jolsrd.kernel.device;

import java.net.InetAddress;

/**
 * An address of a device.
 *
 * @param temporary whether it is an IPv6 privacy address, which is replaced daily
 */
public record DeviceAddress(InetAddress address, int prefixLength, State state, boolean temporary) {
    /** The state of IPv6 duplicate address detection for the address. */
    public enum State {
        USABLE,
        TENTATIVE,
        DUPLICATE
    }
}
