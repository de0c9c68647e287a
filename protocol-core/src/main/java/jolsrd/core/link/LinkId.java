package jolsrd.core.link;

import jolsrd.core.InterfaceId;
import jolsrd.message.Address;

/** Our interface and a neighbor's. Ours is part of it, since one address may be heard on several. */
public record LinkId(InterfaceId on, Address address) {}
