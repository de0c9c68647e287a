package jolsrd.daemon.show;

import java.math.BigDecimal;
import java.util.List;
import jolsrd.core.RouterState;
import jolsrd.daemon.report.Fields;

/** BIC-OLSR's weights and clusters. */
final class ClusterViews {
    private ClusterViews() {}

    static Fields row(RouterState.WeightEntry node) {
        return new Fields()
                .with("address", node.address())
                .with("weight", BigDecimal.valueOf(Math.round(node.weight() * 1000), 3))
                .with("uplink", node.uplink())
                .with(
                        "role",
                        node.head()
                                .map(head -> head.equals(node.address()) ? "head" : "member")
                                .orElse("unallocated"))
                .with("head", node.head());
    }

    static Fields row(RouterState.ClusterEntry cluster) {
        List<Fields> neighbors = cluster.neighbors().entrySet().stream()
                .map(each -> new Fields().with("head", each.getKey()).with("hops", each.getValue()))
                .toList();
        return new Fields()
                .with("head", cluster.head())
                .with("members", cluster.members())
                .with("gateways", cluster.gateways())
                .with("neighbors", neighbors);
    }
}
