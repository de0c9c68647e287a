package jolsrd.kernel.device;

import java.net.InetAddress;

/**
 * An address of a device.
 *
 * @param temporary an IPv6 privacy address, which is replaced daily
 */
public record DeviceAddress(InetAddress address, int prefixLength, State state, boolean temporary) {
    /** How far IPv6's duplicate address detection has come. */
    public enum State {
        USABLE,
        TENTATIVE,
        DUPLICATE
    }
}
