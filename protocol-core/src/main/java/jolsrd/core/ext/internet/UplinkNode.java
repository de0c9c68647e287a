package jolsrd.core.ext.internet;

import jolsrd.message.Address;
import jolsrd.message.Card;

/**
 * A node with an uplink, as we see it now.
 *
 * @param saving the hops that a link to it would save
 * @param wantsUs whether its IA names us
 * @param nearByRadio whether we have a good radio link to it
 */
record UplinkNode(Address address, Card card, int saving, boolean wantsUs, boolean linked, boolean nearByRadio) {
    /**
     * The saving for a node that we have no path to. It is large, since a link to it would join two parts of the mesh.
     */
    static final int BRIDGE = 1000;

    boolean isReachable() {
        return saving != BRIDGE;
    }
}
