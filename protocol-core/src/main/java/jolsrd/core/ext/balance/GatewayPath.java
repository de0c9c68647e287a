package jolsrd.core.ext.balance;

import java.util.List;

/** A path from us to a gateway, by the nodes' numbers in a {@link LoadGraph}, with the thesis's three criteria. */
record GatewayPath(List<Integer> nodes, double load, double length, double kilobits) {
    int gateway() {
        return nodes.get(nodes.size() - 1);
    }
}
