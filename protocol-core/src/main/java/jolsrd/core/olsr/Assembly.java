package jolsrd.core.olsr;

import java.util.ArrayList;
import java.util.List;
import jolsrd.core.Numbering;
import jolsrd.core.adaptive.AdaptiveTimers;
import jolsrd.core.adaptive.Census;
import jolsrd.core.adaptive.HandOver;
import jolsrd.core.association.Editions;
import jolsrd.core.dialect.LqDialect;
import jolsrd.core.dialect.OlsrdGraph;
import jolsrd.core.dialect.OlsrdPricing;
import jolsrd.core.dialect.Rfc3626Dialect;
import jolsrd.core.etx.CostGraph;
import jolsrd.core.etx.CostReports;
import jolsrd.core.etx.LinkQualities;
import jolsrd.core.etx.Pricing;
import jolsrd.core.etx.QualityReports;
import jolsrd.core.etx.StrongRelays;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.mpr.MprHeuristic;
import jolsrd.core.mpr.MprSet;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LocalNode;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Timing;
import jolsrd.core.repository.Repositories;
import jolsrd.core.routing.HopGraph;
import jolsrd.core.routing.Paths;
import jolsrd.core.routing.RoutingTable;
import jolsrd.core.seam.Dialect;
import jolsrd.core.seam.Extension;
import jolsrd.core.seam.FloodListener;
import jolsrd.core.seam.LinkMetric;
import jolsrd.core.seam.PathGraph;
import jolsrd.core.seam.Timers;
import jolsrd.core.topology.TcGenerator;
import jolsrd.message.Message;

/** The parts of a router, chosen by its parameters. This is the one class that knows every extension by name. */
final class Assembly {
    private final Repositories sets;
    private final Outbox outbox;
    private final LinkQualities qualities;
    private final MprSet mprs;
    private final TcGenerator tcs;
    private final RoutingTable table;
    private final Timers timers;
    private final FloodListener floods;
    private final Dialect dialect;

    Assembly(LocalNode node, Numbering last) {
        Parameters parameters = node.parameters();
        boolean olsrd = parameters.dialect() == DialectName.OLSRD_LQ;
        boolean etx = parameters.metric() == Metric.ETX;
        OlsrdPricing olsrdPricing = new OlsrdPricing(parameters.lqAlgorithm());
        sets = Repositories.of(node);
        outbox = new Outbox(node, last.message());
        qualities = new LinkQualities(node, sets.links(), olsrd ? olsrdPricing : etx ? Pricing.ETX : Pricing.HOPS);
        mprs = new MprSet(
                node,
                sets.neighbors(),
                etx
                        ? new StrongRelays(node, sets.neighbors())
                        : (on, candidates) -> MprHeuristic.select(
                                candidates, node.parameters().mprCoverage()));
        tcs = new TcGenerator(node, sets.neighbors(), mprs, last.ansn());
        Paths paths = new Paths(node, sets.neighbors(), sets.topology(), graphs(sets, olsrd, etx));
        node.limits().keepInSweeps(address -> paths.reaches(address) || node.hasAddress(address));
        table = new RoutingTable(node, sets.neighbors(), sets.aliases(), sets.associations(), paths);

        List<Extension> extensions = new ArrayList<>();
        if (etx) {
            extensions.add(new CostReports(sets));
        }
        if (parameters.timing() == Timing.ADAPTIVE) {
            Census census = new Census(sets, paths, tcs, !olsrd);
            HandOver handOver = new HandOver(sets, census, outbox, tcs, qualities, this::read);
            extensions.addAll(List.of(census, handOver.digests()));
            timers = new AdaptiveTimers(node, sets.links(), qualities, census);
            floods = olsrd ? FloodListener.NONE : handOver;
        } else {
            timers = new FixedTimers(node, qualities);
            floods = FloodListener.NONE;
        }
        if (!extensions.isEmpty()) {
            extensions.addAll(List.of(
                    new QualityReports(sets, qualities), new Editions(node, sets.aliases(), sets.associations())));
        }
        dialect = olsrd
                ? new LqDialect(sets, qualities, olsrdPricing)
                : new Rfc3626Dialect(sets, extensions, timers, tcs);
    }

    private static List<PathGraph> graphs(Repositories sets, boolean olsrd, boolean etx) {
        PathGraph hops = new HopGraph(sets.neighbors(), sets.topology());
        if (olsrd) {
            return List.of(new OlsrdGraph(sets.neighbors(), sets.topology()));
        }
        return etx ? List.of(new CostGraph(sets.neighbors(), sets.topology()), hops) : List.of(hops);
    }

    private void read(Message message) {
        dialect.read(message);
    }

    Repositories sets() {
        return sets;
    }

    Outbox outbox() {
        return outbox;
    }

    LinkMetric metric() {
        return qualities;
    }

    MprSet mprs() {
        return mprs;
    }

    TcGenerator tcs() {
        return tcs;
    }

    RoutingTable table() {
        return table;
    }

    Timers timers() {
        return timers;
    }

    FloodListener floods() {
        return floods;
    }

    Dialect dialect() {
        return dialect;
    }
}
