package jolsrd.core.ext.bic;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import jolsrd.core.RouterState;
import jolsrd.core.node.Protocol;
import jolsrd.core.rfc3626.mpr.MprHeuristic;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.core.rfc3626.router.RouterExtension;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.routing.ShortestPaths;
import jolsrd.core.rfc3626.topology.KnownLinks;
import jolsrd.core.rfc3626.topology.TcSupplement;
import jolsrd.core.tlv.TlvExtension;

/**
 * The entry point of BIC-OLSR. With a protocol other than {@code bic} it forms no clusters, and provides only the node
 * weights, by which MPRs can be chosen.
 */
public final class Bic implements RouterExtension {
    private final Repositories sets;
    private final Weights weights;
    private final Optional<Clustering> clustering;

    private record Clustering(ClusterFormation formation, ClusterTcSet clusterTcs, ClusterGraph graph) {}

    public Bic(Repositories sets, Paths paths) {
        this.sets = sets;
        this.weights = new Weights(sets, paths);
        this.clustering =
                sets.node().parameters().protocol() == Protocol.BIC ? Optional.of(newClustering()) : Optional.empty();
    }

    private Clustering newClustering() {
        ClusterFormation formation = new ClusterFormation(sets, weights);
        ClusterTcSet clusterTcs = new ClusterTcSet(sets.node(), formation);
        return new Clustering(formation, clusterTcs, new ClusterGraph(sets.node(), sets.neighbors(), clusterTcs));
    }

    public Comparator<MprHeuristic.RatedCandidate> mprPreference() {
        return weights.mprPreference();
    }

    public List<TlvExtension> tlvExtensions() {
        return clustering
                .map(each -> List.<TlvExtension>of(weights, each.formation()))
                .orElse(List.of(weights));
    }

    public Optional<TcSupplement> supplement() {
        return clustering.map(Clustering::clusterTcs);
    }

    public Optional<KnownLinks> knownLinks() {
        return clustering.map(Clustering::graph);
    }

    public Optional<PathSearch> pathSearch() {
        return clustering.map(each -> new ShortestPaths(sets, each.graph()));
    }

    /** Replaces the TCs of another dialect with cluster TCs, if there are clusters. */
    public Dialect wrapDialect(Dialect standard) {
        return clustering
                .<Dialect>map(each -> new ClusterDialect(standard, sets, each.clusterTcs()))
                .orElse(standard);
    }

    @Override
    public Optional<List<RouterState.TopologyEntry>> topology() {
        return clustering.map(each -> each.clusterTcs().links());
    }

    @Override
    public List<RouterState.WeightEntry> weights() {
        return weights.entries(
                address -> clustering.flatMap(each -> each.formation().headOf(address)));
    }

    @Override
    public List<RouterState.ClusterEntry> clusters() {
        return clustering.map(each -> each.clusterTcs().entries()).orElse(List.of());
    }
}
