package jolsrd.core;

import jolsrd.message.Address;

/**
 * An OLSR interface of this node.
 *
 * @param isTunnel whether the interface's links are Internet links. A HELLO on such a link is what BIC-OLSR calls an
 *     IHELLO.
 */
public record LocalInterface(InterfaceId id, String name, Address address, int mtu, boolean isTunnel) {
    public LocalInterface(InterfaceId id, String name, Address address, int mtu) {
        this(id, name, address, mtu, false);
    }
}
