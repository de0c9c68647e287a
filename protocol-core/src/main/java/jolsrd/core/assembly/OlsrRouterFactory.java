package jolsrd.core.assembly;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import jolsrd.core.Exits;
import jolsrd.core.Numbering;
import jolsrd.core.Router;
import jolsrd.core.delivery.VolatilityDetector;
import jolsrd.core.dialect.Rfc3626Dialect;
import jolsrd.core.ext.adaptive.AdaptiveTiming;
import jolsrd.core.ext.address.SharedAddressDetector;
import jolsrd.core.ext.auth.PacketAdmission;
import jolsrd.core.ext.balance.Balancer;
import jolsrd.core.ext.bic.Bic;
import jolsrd.core.ext.geo.GeoRouting;
import jolsrd.core.ext.internet.InternetLinkDiscovery;
import jolsrd.core.ext.names.NameService;
import jolsrd.core.local.LocalNode;
import jolsrd.core.metric.LinkFailures;
import jolsrd.core.metric.LinkRelevance;
import jolsrd.core.metric.QualityReports;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.core.node.Timing;
import jolsrd.core.packet.Outbox;
import jolsrd.core.probe.NextHopProbes;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.mpr.MprSet;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.core.rfc3626.router.MessageTiming;
import jolsrd.core.rfc3626.router.Rfc3626Router;
import jolsrd.core.rfc3626.router.RouterExtension;
import jolsrd.core.rfc3626.router.RouterParts;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.routing.RoutingTable;
import jolsrd.core.rfc3626.topology.AdvertisedNeighborFilter;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.rfc3626.topology.TcSupplement;
import jolsrd.core.time.Time;
import jolsrd.core.tlv.MidHnaVersions;
import jolsrd.core.tlv.ProtocolCheck;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.message.Address;

/**
 * Builds an OLSR router from RFC 3626's sets and the extensions that the parameters call for. Each part receives its
 * dependencies as constructor arguments and is complete once constructed, so building the parts in a wrong order is a
 * compile error.
 */
public final class OlsrRouterFactory {
    private final LocalNode node;
    private final Parameters parameters;
    private final Repositories sets;
    private final Outbox outbox;
    private final Paths paths;
    private final LinkRelevance relevance;
    private final VolatilityDetector volatility = new VolatilityDetector();
    private final Optional<Bic> bic;
    private final MetricParts metric;
    private final Optional<GeoRouting> geo;
    private final InternetLinkDiscovery internet;
    private final Optional<Balancer> balancer;
    private final SharedAddressDetector sharedAddresses;

    /** Asks the kernel for a next hop's MAC address as soon as a route would use the link. */
    private record NextHopPreparation(LinkRelevance relevance, NextHopProbes probes) implements RouterExtension {
        @Override
        public void packetReceived(Link link) {
            if (relevance.routesWouldUse(link)) {
                probes.prepareNextHop(link.id());
            }
        }
    }

    private OlsrRouterFactory(LocalNode node, Numbering last) {
        this.node = node;
        parameters = node.parameters();
        sets = Repositories.of(node);
        outbox = new Outbox(node, last.message());
        paths = new Paths(node, sets.topology());
        relevance = new LinkRelevance(node, paths);
        boolean usesWeights = parameters.protocol() == Protocol.BIC || parameters.relays() == Relays.WEIGHTED;
        bic = usesWeights ? Optional.of(new Bic(sets, paths)) : Optional.empty();
        metric = new MetricParts(sets, relevance, volatility, bic);
        geo = parameters.protocol() == Protocol.GEO ? Optional.of(new GeoRouting(sets)) : Optional.empty();
        internet = new InternetLinkDiscovery(sets, paths);
        balancer = parameters.balancesGateways()
                ? Optional.of(new Balancer(sets, bic.flatMap(Bic::knownLinks).orElse(sets.topology()), paths))
                : Optional.empty();
        sharedAddresses = new SharedAddressDetector(node);
    }

    public static Router create(
            Address mainAddress, Parameters parameters, Numbering last, RandomGenerator random, Time now) {
        LocalNode node = new LocalNode(mainAddress, parameters, random, now);
        return new Rfc3626Router(new OlsrRouterFactory(node, last).parts(last));
    }

    private RouterParts parts(Numbering last) {
        MprSet mprs = new MprSet(
                node, sets.neighbors(), geo.map(GeoRouting::mprSelection).orElseGet(metric::mprSelection));
        List<TcSupplement> supplements = concatDistinct(
                List.of(internet), listOf(bic.flatMap(Bic::supplement)), listOf(balancer.map(Balancer::reports)));
        TcGenerator tcGenerator = new TcGenerator(
                node,
                sets.neighbors(),
                parameters.protocol() == Protocol.OLSR ? new AdvertisedNeighborFilter(node, mprs) : neighbor -> false,
                supplements,
                last.ansn());
        RoutingTable table = routingTable();
        Optional<AdaptiveTiming> adaptive = parameters.timing() == Timing.ADAPTIVE
                ? Optional.of(
                        AdaptiveTiming.of(sets, paths, tcGenerator, outbox, metric.qualities(), relevance, volatility))
                : Optional.empty();
        MessageTiming timing =
                adaptive.map(AdaptiveTiming::timing).orElseGet(() -> MessageTiming.fixed(sets, metric.qualities()));
        NextHopProbes probes =
                new NextHopProbes(node, new LinkFailures(node, sets.links(), metric.qualities(), timing.schedule()));
        tcGenerator.setAdvertisingPolicy(timing.advertising());
        List<TlvExtension> tlvExtensions = tlvExtensions(adaptive);
        // A node that keeps to RFC 3626 sends none of jolsrd's own messages.
        boolean isPlain = tlvExtensions.isEmpty() && metric.olsrdDialect().isEmpty();
        NameService names =
                new NameService(sets, paths, table, outbox, timing.schedule()::mayHaveFixedTimerNodes, !isPlain);
        Dialect dialect = dialect(tlvExtensions, timing, tcGenerator);
        return new RouterParts(
                sets,
                outbox,
                new PacketAdmission(node, outbox, relevance::reaches, sharedAddresses::challengeAnsweredTwice)::admits,
                metric.qualities(),
                mprs,
                tcGenerator,
                table,
                timing.schedule(),
                timing.advertising(),
                timing.floodListener(),
                probes,
                dialect,
                internet::tunnels,
                balancer.<Supplier<Exits>>map(each -> each::exits).orElse(() -> Exits.NONE),
                supplements,
                concatDistinct(
                        tlvExtensions,
                        List.of(sharedAddresses, internet, new NextHopPreparation(relevance, probes), names),
                        listOf(bic),
                        listOf(balancer)));
    }

    private RoutingTable routingTable() {
        List<PathSearch> searches = bic.flatMap(Bic::pathSearch)
                .or(() -> geo.map(GeoRouting::pathSearch))
                .map(List::of)
                .orElseGet(metric::searches);
        searches.forEach(paths::add);
        node.limits().setKeptBySweeps(address -> paths.reaches(address) || node.hasAddress(address));
        return new RoutingTable(node, sets.neighbors(), sets.aliases(), sets.associations(), paths);
    }

    /** If no extension needs companion messages, none are sent, and the wire carries RFC 3626's messages alone. */
    private List<TlvExtension> tlvExtensions(Optional<AdaptiveTiming> adaptive) {
        List<TlvExtension> needed = concatDistinct(
                metric.extensions(),
                bic.map(Bic::tlvExtensions).orElse(List.of()),
                listOf(geo),
                listOf(balancer.map(Balancer::reports)),
                adaptive.map(AdaptiveTiming::tlvExtensions).orElse(List.of()));
        return needed.isEmpty()
                ? needed
                : concatDistinct(
                        needed,
                        List.of(
                                new QualityReports(sets, metric.qualities()),
                                new MidHnaVersions(node, sets.aliases(), sets.associations()),
                                new ProtocolCheck(node),
                                sharedAddresses));
    }

    private Dialect dialect(List<TlvExtension> tlvExtensions, MessageTiming timing, TcGenerator tcGenerator) {
        Dialect standard = metric.olsrdDialect()
                .orElseGet(() -> new Rfc3626Dialect(sets, tlvExtensions, timing.schedule(), tcGenerator));
        return geo.map(each -> each.wrapDialect(standard, paths))
                .or(() -> bic.map(each -> each.wrapDialect(standard)))
                .orElse(standard);
    }

    private static <T> List<T> listOf(Optional<T> item) {
        return item.stream().toList();
    }

    /** Concatenates the lists. An item that is in several of them is kept only once. */
    @SafeVarargs
    private static <T> List<T> concatDistinct(List<? extends T>... lists) {
        Stream.Builder<T> all = Stream.builder();
        for (List<? extends T> list : lists) {
            list.forEach(all::add);
        }
        return all.build().distinct().toList();
    }
}
