package jolsrd.core;

import jolsrd.message.Address;

/**
 * An OLSR interface of this node.
 *
 * @param isTunnel whether its links are Internet links, on which the HELLO is BIC-OLSR's IHELLO
 */
public record LocalInterface(InterfaceId id, String name, Address address, int mtu, boolean isTunnel) {
    public LocalInterface(InterfaceId id, String name, Address address, int mtu) {
        this(id, name, address, mtu, false);
    }
}
