package jolsrd.core.olsr;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.core.Numbering;
import jolsrd.core.RouterState;
import jolsrd.core.dialect.Rfc3626Dialect;
import jolsrd.core.ext.adaptive.AdaptiveNodeSet;
import jolsrd.core.ext.adaptive.AdaptiveTimers;
import jolsrd.core.ext.adaptive.MinorNewsMark;
import jolsrd.core.ext.adaptive.SelectiveAdvertising;
import jolsrd.core.ext.adaptive.TopologySync;
import jolsrd.core.ext.address.SharedAddressDetector;
import jolsrd.core.ext.balance.Balancer;
import jolsrd.core.ext.bic.ClusterDialect;
import jolsrd.core.ext.bic.ClusterFormation;
import jolsrd.core.ext.bic.ClusterGraph;
import jolsrd.core.ext.bic.ClusterTcSet;
import jolsrd.core.ext.bic.Weights;
import jolsrd.core.ext.delivery.VolatilityDetector;
import jolsrd.core.ext.delivery.VolatilityReports;
import jolsrd.core.ext.etx.LinkQualities;
import jolsrd.core.ext.etx.LinkRelevance;
import jolsrd.core.ext.etx.QualityReports;
import jolsrd.core.ext.geo.GeoDialect;
import jolsrd.core.ext.geo.GeoPaths;
import jolsrd.core.ext.geo.GeoRouting;
import jolsrd.core.ext.internet.InternetLinkDiscovery;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.core.node.Timing;
import jolsrd.core.packet.Outbox;
import jolsrd.core.probe.NextHopProbes;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.rfc3626.mpr.MprSet;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.routing.RoutingTable;
import jolsrd.core.rfc3626.routing.ShortestPaths;
import jolsrd.core.rfc3626.topology.AdvertisedNeighborFilter;
import jolsrd.core.rfc3626.topology.AdvertisingPolicy;
import jolsrd.core.rfc3626.topology.KnownLinks;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.rfc3626.topology.TcSupplement;
import jolsrd.core.tlv.MidHnaVersions;
import jolsrd.core.tlv.ProtocolCheck;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;

/** The parts of a router, chosen by its parameters. It and {@link Metrics} alone know the extensions by name. */
final class Assembly {

    private final Repositories sets;

    private final List<TlvExtension> extensions = new ArrayList<>();
    private final List<TcSupplement> supplements = new ArrayList<>();
    private final VolatilityDetector volatility = new VolatilityDetector();
    private final Outbox outbox;
    private final LinkQualities qualities;
    private final Optional<GeoRouting> geo;
    private final Optional<Weights> weights;
    private final Optional<ClusterFormation> clusterFormation;
    private final Optional<ClusterTcSet> clusterTcSet;
    private final Optional<Balancer> balancer;
    private final InternetLinkDiscovery internetLinkDiscovery;
    private final MprSet mprs;
    private final TcGenerator tcs;
    private final RoutingTable table;
    private final EmissionSchedule schedule;
    private final FloodListener floods;
    private final Dialect dialect;
    private final LinkRelevance relevance;
    private final AdvertisingPolicy advertising;
    private final NextHopProbes probes;
    private final SharedAddressDetector sharedAddresses;

    Assembly(LocalNode node, Numbering last) {
        Parameters parameters = node.parameters();
        boolean olsrd = parameters.dialect() == DialectName.OLSRD_LQ;
        boolean bic = parameters.protocol() == Protocol.BIC;
        sets = Repositories.of(node);
        outbox = new Outbox(node, last.message());
        Paths paths = new Paths(node, sets.topology());
        relevance = new LinkRelevance(node, paths);
        Metrics metrics = new Metrics(sets, relevance, volatility);
        qualities = metrics.qualities();
        geo = parameters.protocol() == Protocol.GEO ? Optional.of(new GeoRouting(sets)) : Optional.empty();
        weights = bic || parameters.relays() == Relays.WEIGHTED
                ? Optional.of(new Weights(sets, paths))
                : Optional.empty();
        clusterFormation = weights.filter(unused -> bic).map(each -> new ClusterFormation(sets, each));
        clusterTcSet = clusterFormation.map(each -> new ClusterTcSet(node, each));
        Optional<ClusterGraph> clusterGraph = clusterTcSet.map(each -> new ClusterGraph(node, sets.neighbors(), each));
        internetLinkDiscovery = new InternetLinkDiscovery(sets, paths);
        supplements.add(internetLinkDiscovery);
        clusterTcSet.ifPresent(supplements::add);
        balancer = newBalancer(paths, clusterGraph);
        balancer.map(Balancer::reports).ifPresent(supplements::add);

        mprs = new MprSet(
                node,
                sets.neighbors(),
                geo.map(GeoRouting::selection).orElseGet(() -> metrics.relaySelection(weights)));
        tcs = new TcGenerator(
                node,
                sets.neighbors(),
                parameters.protocol() == Protocol.OLSR ? new AdvertisedNeighborFilter(node, mprs) : neighbor -> false,
                supplements,
                last.ansn());
        searches(metrics, clusterGraph).forEach(paths::add);
        node.limits().keepInSweeps(address -> paths.reaches(address) || node.hasAddress(address));
        table = new RoutingTable(node, sets.neighbors(), sets.aliases(), sets.associations(), paths);

        extensions.addAll(metrics.extensions());
        Stream.of(weights, clusterFormation, geo, balancer.map(Balancer::reports))
                .forEach(each -> each.ifPresent(extensions::add));
        // Without a topology to hand over, the intervals cannot stretch.
        boolean handsOver = !olsrd && geo.isEmpty();
        LinkFailures failures;
        if (parameters.timing() == Timing.FIXED) {
            schedule = new FixedTimers(node, qualities);
            failures = new LinkFailures(node, sets.links(), qualities, schedule);
            floods = FloodListener.NONE;
            advertising = AdvertisingPolicy.EVERYTHING;
        } else {
            AdaptiveNodeSet adaptiveNodes = new AdaptiveNodeSet(sets, paths, tcs, handsOver);
            AdaptiveTimers adaptive = new AdaptiveTimers(node, sets.links(), qualities, volatility, adaptiveNodes);
            schedule = adaptive;
            failures = new LinkFailures(node, sets.links(), qualities, schedule);
            advertising = new SelectiveAdvertising(sets, qualities, relevance, adaptiveNodes);
            floods = handsOver ? handOver(adaptiveNodes, adaptive, failures) : FloodListener.NONE;
        }
        probes = new NextHopProbes(node, failures);
        tcs.advertiseBy(advertising);
        sharedAddresses = new SharedAddressDetector(node);
        if (!extensions.isEmpty()) {
            extensions.addAll(List.of(
                    new QualityReports(sets, qualities),
                    new MidHnaVersions(node, sets.aliases(), sets.associations()),
                    new ProtocolCheck(node),
                    sharedAddresses));
        }
        Dialect standard = olsrd ? metrics.olsrdDialect() : new Rfc3626Dialect(sets, extensions, schedule, tcs);
        dialect = clusterTcSet
                .<Dialect>map(each -> new ClusterDialect(standard, sets, each))
                .or(() -> geo.map(each -> new GeoDialect(standard, sets, each, paths)))
                .orElse(standard);
    }

    private Optional<Balancer> newBalancer(Paths paths, Optional<ClusterGraph> clusterGraph) {
        KnownLinks links = clusterGraph.isPresent() ? clusterGraph.get() : sets.topology();
        return sets.node().parameters().balancesGateways()
                ? Optional.of(new Balancer(sets, links, paths))
                : Optional.empty();
    }

    private List<PathSearch> searches(Metrics metrics, Optional<ClusterGraph> clusterGraph) {
        if (clusterGraph.isPresent()) {
            return List.of(new ShortestPaths(sets, clusterGraph.get()));
        }
        return geo.isPresent() ? List.of(new GeoPaths(sets, geo.get())) : metrics.searches();
    }

    private TopologySync handOver(AdaptiveNodeSet adaptiveNodes, AdaptiveTimers adaptive, LinkFailures failures) {
        TopologySync topologySync = new TopologySync(
                sets, adaptiveNodes, outbox, tcs, relevance, adaptive, failures::unanswered, this::read);
        extensions.addAll(List.of(
                adaptiveNodes,
                topologySync.digests(),
                adaptive.overloadReports(),
                new MinorNewsMark(),
                new VolatilityReports(sets.node(), sets.neighbors(), volatility)));
        outbox.setTunnelFloodPolicy(topologySync.tunnelFloodPolicy(adaptive));
        return topologySync;
    }

    /** Processes a flooded message that has not been seen before. */
    void read(Message message) {
        dialect.read(message);
        for (TcSupplement supplement : supplements) {
            supplement.read(message);
        }
    }

    /** Follows the processing of a packet's messages. */
    void packetReceived(Link link, SequenceNumber packet) {
        qualities.packetReceived(link, packet);
        if (relevance.routesWouldUse(link)) {
            probes.prepare(link.id());
        }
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

    LinkRelevance relevance() {
        return relevance;
    }

    AdvertisingPolicy advertising() {
        return advertising;
    }

    NextHopProbes probes() {
        return probes;
    }

    SharedAddressDetector sharedAddresses() {
        return sharedAddresses;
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

    EmissionSchedule timers() {
        return schedule;
    }

    FloodListener floods() {
        return floods;
    }

    Dialect dialect() {
        return dialect;
    }

    List<TlvExtension> extensions() {
        return extensions;
    }

    List<TcSupplement> supplements() {
        return supplements;
    }

    Optional<GeoRouting> geo() {
        return geo;
    }

    Optional<Balancer> balancer() {
        return balancer;
    }

    InternetLinkDiscovery uplinks() {
        return internetLinkDiscovery;
    }

    Optional<ClusterTcSet> clusterSet() {
        return clusterTcSet;
    }

    List<RouterState.WeightEntry> weights() {
        return weights.map(all -> all.entries(address -> clusterFormation.flatMap(each -> each.headOf(address))))
                .orElse(List.of());
    }
}
