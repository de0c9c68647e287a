package jolsrd.core;

import jolsrd.message.Address;

/** An OLSR interface of this node. */
public record LocalInterface(InterfaceId id, String name, Address address, int mtu) {}
