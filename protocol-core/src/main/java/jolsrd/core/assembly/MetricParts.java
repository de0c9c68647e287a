package jolsrd.core.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jolsrd.core.delivery.VolatilityDetector;
import jolsrd.core.ext.bic.Bic;
import jolsrd.core.ext.mobility.BreakPrediction;
import jolsrd.core.ext.mobility.MobilityMprPreference;
import jolsrd.core.ext.olsrd.LqDialect;
import jolsrd.core.ext.olsrd.OlsrdCostFunction;
import jolsrd.core.ext.olsrd.OlsrdGraph;
import jolsrd.core.ext.qos.BandwidthSensor;
import jolsrd.core.ext.qos.DelaySensor;
import jolsrd.core.ext.qos.WidestPaths;
import jolsrd.core.ext.sstb.SelectorCountTieBreak;
import jolsrd.core.metric.CostGraph;
import jolsrd.core.metric.CostReports;
import jolsrd.core.metric.LinkCostFunction;
import jolsrd.core.metric.LinkQualities;
import jolsrd.core.metric.LinkQualityMprSelection;
import jolsrd.core.metric.LinkRelevance;
import jolsrd.core.metric.LinkSensor;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Relays;
import jolsrd.core.rfc3626.mpr.MprHeuristic;
import jolsrd.core.rfc3626.mpr.MprSelection;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.core.rfc3626.routing.FallbackPaths;
import jolsrd.core.rfc3626.routing.HopGraph;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.rfc3626.routing.ShortestPaths;
import jolsrd.core.tlv.TlvExtension;

/** Builds the parts of a router that measure links, and that choose MPRs and paths by those measurements. */
final class MetricParts {
    private final Repositories sets;
    private final Parameters parameters;
    private final List<TlvExtension> extensions = new ArrayList<>();
    private final OlsrdCostFunction olsrdCostFunction;
    private final LinkQualities qualities;
    private final Supplier<Comparator<MprHeuristic.Offer>> preference;
    private final Optional<BandwidthSensor> bandwidthSensor;

    MetricParts(Repositories sets, LinkRelevance relevance, VolatilityDetector volatility, Optional<Bic> bic) {
        this.sets = sets;
        parameters = sets.node().parameters();
        olsrdCostFunction = new OlsrdCostFunction(parameters.lqAlgorithm());
        qualities = new LinkQualities(sets, isOlsrd() ? olsrdCostFunction : linkCostFunction(), relevance, volatility);
        if (parameters.weighsCosts() || parameters.measuresBandwidth()) {
            extensions.add(new CostReports(sets));
        }
        if (parameters.metric().measuresDelay()) {
            sensor(new DelaySensor(sets));
        }
        if (parameters.weakSignal().isPresent()) {
            sensor(new BreakPrediction(sets));
        }
        bandwidthSensor =
                parameters.measuresBandwidth() ? Optional.of(sensor(new BandwidthSensor(sets))) : Optional.empty();
        preference = switch (parameters.relays()) {
            case STANDARD -> () -> MprHeuristic.STANDARD;
            case SHARED -> added(new SelectorCountTieBreak(sets))::preference;
            case WEIGHTED -> bic.orElseThrow()::preference;
            case QOS1, QOS2 -> bandwidthSensor.orElseThrow()::preference;
            case MOBILITY_DIRECT, MOBILITY_SUM, MOBILITY_PRODUCT -> added(new MobilityMprPreference(sets))::preference;
        };
    }

    private boolean isOlsrd() {
        return parameters.dialect() == DialectName.OLSRD_LQ;
    }

    private LinkCostFunction linkCostFunction() {
        LinkCostFunction costFunction = switch (parameters.metric()) {
            case ETX -> LinkCostFunction.ETX;
            case HOPS -> parameters.weighsCosts() ? LinkCostFunction.PENALISED_HOPS : LinkCostFunction.HOPS;
            case DELAY, WIDEST -> LinkCostFunction.DELAY;
        };
        return parameters.measuresBandwidth() ? costFunction.withBandwidth() : costFunction;
    }

    private <G extends LinkSensor & TlvExtension> G sensor(G sensor) {
        qualities.consult(sensor);
        return added(sensor);
    }

    private <E extends TlvExtension> E added(E extension) {
        extensions.add(extension);
        return extension;
    }

    MprSelection mprSelection() {
        MprSelection heuristic = (on, candidates) ->
                MprHeuristic.select(candidates, sets.node().parameters().mprCoverage(), preference.get());
        if (parameters.relays() == Relays.QOS2) {
            MprSelection widest = LinkQualityMprSelection.widest(sets.neighbors(), heuristic);
            // Only one path to a node is the widest, so a coverage above 1 needs the heuristic's MPRs as well.
            return (on, candidates) -> Stream.of(widest, heuristic)
                    .limit(sets.node().parameters().mprCoverage())
                    .flatMap(each -> each.select(on, candidates).stream())
                    .toList();
        }
        return parameters.weighsCosts() && parameters.metric() != Metric.WIDEST && parameters.relays() != Relays.QOS1
                ? LinkQualityMprSelection.nearlyCheapest(sets.neighbors(), heuristic)
                : heuristic;
    }

    /** Returns the path searches over the topology set, in the order in which they are tried. */
    List<PathSearch> searches() {
        if (isOlsrd()) {
            return List.of(new ShortestPaths(sets, new OlsrdGraph(sets.neighbors(), sets.topology())));
        }
        if (parameters.metric() != Metric.WIDEST && !parameters.weighsCosts()) {
            return List.of(new ShortestPaths(sets, new HopGraph(sets.neighbors(), sets.topology())));
        }
        PathSearch byCost = parameters.metric() == Metric.WIDEST
                ? new WidestPaths(sets)
                : new ShortestPaths(sets, new CostGraph(sets.neighbors(), sets.topology()));
        return List.of(byCost, new FallbackPaths(sets, byCost));
    }

    Dialect olsrdDialect() {
        return new LqDialect(sets, qualities, olsrdCostFunction);
    }

    LinkQualities qualities() {
        return qualities;
    }

    List<TlvExtension> extensions() {
        return List.copyOf(extensions);
    }
}
