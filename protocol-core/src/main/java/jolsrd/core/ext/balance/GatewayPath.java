package jolsrd.core.ext.balance;

import java.util.List;

/**
 * A path from us to a gateway, given by the nodes' numbers in a {@link LoadGraph}, with the three criteria of Bambrik's
 * thesis: load, length and available bandwidth.
 */
record GatewayPath(List<Integer> nodes, double load, double length, double kilobits) {
    int gateway() {
        return nodes.get(nodes.size() - 1);
    }
}
