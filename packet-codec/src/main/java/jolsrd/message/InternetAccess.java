package jolsrd.message;

import java.util.List;

/**
 * The Internet access (IA) message of BIC-OLSR, by which nodes with an uplink find each other.
 *
 * @param card what other nodes need in order to open a tunnel to the originator
 * @param links the nodes to which the originator has or wants a tunnel
 * @param macs the originator's MACs over the other fields and its address. The message has MACs of its own because a
 *     node that relays it may not have the mesh key.
 */
public record InternetAccess(Card card, List<Address> links, Bytes macs) implements Body {
    public static final int TYPE = MessageType.INTERNET_ACCESS;
    public static final int MOST_LINKS = 32;
    private static final int FIXED_BYTES = 8;

    public InternetAccess {
        links = List.copyOf(links);
        Fields.require("number of links", links.size(), MOST_LINKS);
        Fields.require("length of the MACs", macs.size(), Seal.MOST_MACS * Seal.MAC_BYTES);
    }

    public InternetAccess withMacs(Bytes others) {
        return new InternetAccess(card, links, others);
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return FIXED_BYTES + card.size() + links.size() * family.addressBytes() + macs.size();
    }

    @Override
    public List<InternetAccess> split(Family family, int room) {
        return List.of(this);
    }
}
