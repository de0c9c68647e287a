package jolsrd.core.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import jolsrd.core.delivery.VolatilityDetector;
import jolsrd.core.ext.bic.Bic;
import jolsrd.core.ext.delay.DelaySensor;
import jolsrd.core.ext.mobility.MobilityMprPreference;
import jolsrd.core.ext.olsrd.OlsrdLinkQuality;
import jolsrd.core.ext.prediction.BreakPrediction;
import jolsrd.core.ext.qos.Qolsr;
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
    private final Optional<OlsrdLinkQuality> olsrd;
    private final LinkQualities qualities;
    private final Supplier<Comparator<MprHeuristic.RatedCandidate>> mprPreference;
    private final Optional<Qolsr> qolsr;

    MetricParts(Repositories sets, LinkRelevance relevance, VolatilityDetector volatility, Optional<Bic> bic) {
        this.sets = sets;
        parameters = sets.node().parameters();
        olsrd = parameters.dialect() == DialectName.OLSRD_LQ
                ? Optional.of(new OlsrdLinkQuality(sets))
                : Optional.empty();
        qualities = new LinkQualities(
                sets,
                olsrd.map(OlsrdLinkQuality::costFunction).orElseGet(this::linkCostFunction),
                relevance,
                volatility);
        olsrd.ifPresent(each -> qualities.addSensor(each.interfaceRating()));
        if (parameters.weighsCosts() || parameters.measuresBandwidth()) {
            extensions.add(new CostReports(sets));
        }
        if (parameters.metric().measuresDelay()) {
            addSensor(new DelaySensor(sets));
        }
        if (parameters.weakSignal().isPresent()) {
            addSensor(new BreakPrediction(sets));
        }
        qolsr = parameters.measuresBandwidth() ? Optional.of(new Qolsr(sets)) : Optional.empty();
        qolsr.ifPresent(each -> {
            qualities.addSensor(each.sensor());
            extensions.add(each.tlvExtension());
        });
        mprPreference = switch (parameters.relays()) {
            case STANDARD -> () -> MprHeuristic.STANDARD_ORDER;
            case SHARED -> addExtension(new SelectorCountTieBreak(sets))::mprPreference;
            case WEIGHTED -> bic.orElseThrow()::mprPreference;
            case QOS1, QOS2 -> qolsr.orElseThrow()::mprPreference;
            case MOBILITY_DIRECT, MOBILITY_SUM, MOBILITY_PRODUCT ->
                addExtension(new MobilityMprPreference(sets))::mprPreference;
        };
    }

    private LinkCostFunction linkCostFunction() {
        LinkCostFunction costFunction = switch (parameters.metric()) {
            case ETX -> LinkCostFunction.ETX;
            case HOPS -> parameters.weighsCosts() ? LinkCostFunction.PENALISED_HOPS : LinkCostFunction.HOPS;
            case DELAY, WIDEST -> LinkCostFunction.DELAY;
        };
        return parameters.measuresBandwidth() ? costFunction.withBandwidth() : costFunction;
    }

    private <S extends LinkSensor & TlvExtension> void addSensor(S sensor) {
        qualities.addSensor(sensor);
        extensions.add(sensor);
    }

    private <E extends TlvExtension> E addExtension(E extension) {
        extensions.add(extension);
        return extension;
    }

    MprSelection mprSelection() {
        MprSelection heuristic = (on, candidates) ->
                MprHeuristic.select(candidates, sets.node().parameters().mprCoverage(), mprPreference.get());
        if (parameters.relays() == Relays.QOS2) {
            return qolsr.orElseThrow().widestMprs(heuristic);
        }
        return parameters.weighsCosts() && parameters.metric() != Metric.WIDEST && parameters.relays() != Relays.QOS1
                ? LinkQualityMprSelection.nearlyCheapest(sets.neighbors(), heuristic)
                : heuristic;
    }

    /** Returns the path searches over the topology set, in the order in which they are tried. */
    List<PathSearch> searches() {
        if (olsrd.isPresent()) {
            return List.of(olsrd.get().pathSearch());
        }
        if (parameters.metric() != Metric.WIDEST && !parameters.weighsCosts()) {
            return List.of(new ShortestPaths(sets, new HopGraph(sets.neighbors(), sets.topology())));
        }
        PathSearch byCost = parameters.metric() == Metric.WIDEST
                ? qolsr.orElseThrow().widestPaths()
                : new ShortestPaths(sets, new CostGraph(sets.neighbors(), sets.topology()));
        return List.of(byCost, new FallbackPaths(sets, byCost));
    }

    Optional<Dialect> olsrdDialect() {
        return olsrd.map(each -> each.dialect(qualities));
    }

    LinkQualities qualities() {
        return qualities;
    }

    List<TlvExtension> extensions() {
        return List.copyOf(extensions);
    }
}
