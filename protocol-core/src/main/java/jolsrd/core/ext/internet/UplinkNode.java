package jolsrd.core.ext.internet;

import jolsrd.message.Address;
import jolsrd.message.Card;

/**
 * A node with an uplink, as we see it now.
 *
 * @param hopsSaved the hops that a link to it would save
 * @param requestsLink whether its IA names us
 * @param hasGoodRadioLink whether we have a good radio link to it
 */
record UplinkNode(
        Address address,
        Card card,
        int hopsSaved,
        boolean requestsLink,
        boolean hasInternetLink,
        boolean hasGoodRadioLink) {
    /**
     * The saving for a node that we have no path to. It is large, since a link to it would join two parts of the mesh.
     */
    static final int HOPS_SAVED_IF_UNREACHABLE = 1000;

    boolean isReachable() {
        return hopsSaved != HOPS_SAVED_IF_UNREACHABLE;
    }
}
