package jolsrd.core.ext.balance;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.Exits;
import jolsrd.core.Hop;
import jolsrd.core.Limit;
import jolsrd.core.RouterState;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.RouterExtension;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.topology.KnownLinks;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Jitter;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** Chooses this node's Internet gateway and the path to it, and reviews that choice every few seconds. */
public final class Balancer implements RouterExtension {
    private static final Duration REVIEW = Duration.ofSeconds(4);
    private static final Duration REVIEW_JITTER = Duration.ofSeconds(2);
    private static final Duration SOON = Duration.ofMillis(200);

    /**
     * How long an unreachable gateway keeps its connections. A path may be gone only for a moment, and a connection
     * that is moved to another gateway breaks.
     */
    private static final Duration GRACE = Duration.ofSeconds(8);

    /** For how long a gateway may keep its connections after the last review that saw it. */
    public static final Duration LONGEST_ABSENCE = REVIEW.plus(REVIEW_JITTER).plus(GRACE);

    private static final double MARGIN = 0.05;
    private static final int SHOWN = 10;

    /** A candidate path to a gateway. {@code stops} are its waypoints, followed by the gateway. */
    private record Offer(GatewayPath way, List<Address> path, List<Address> stops) {}

    private final Repositories sets;
    private final LocalNode node;
    private final KnownLinks links;
    private final Paths paths;
    private final LoadReports reports;
    private final GatewaySwitchDamping damping;
    private final Clock.Timer next;
    private final ExpiringMap<Address, Boolean> living;
    private Optional<Offer> chosen = Optional.empty();
    private List<RouterState.CandidateEntry> candidates = List.of();
    private Exits exits = Exits.NONE;

    public Balancer(Repositories sets, KnownLinks links, Paths paths) {
        this.sets = sets;
        this.links = links;
        this.paths = paths;
        node = sets.node();
        reports = new LoadReports(node);
        damping = new GatewaySwitchDamping(node.clock(), node.random());
        next = node.clock().timer(() -> {});
        living = new ExpiringMap<>(node.clock(), node.limits().separateSizeLimit(Limit.NETWORKS));
        sets.associations().observe(network -> hurryIf(network.isDefault()));
        paths.observe(changed -> hurryIf(exits.chosen().contains(changed) && !paths.reaches(changed)));
    }

    private void hurryIf(boolean needed) {
        if (needed) {
            next.setIfEarlier(node.clock().in(SOON));
        }
    }

    public LoadReports reports() {
        return reports;
    }

    @Override
    public List<RouterState.CandidateEntry> candidates() {
        return candidates;
    }

    /** Returns the chosen gateways, after a review if one is due. The paths must be up to date when this is called. */
    @Override
    public Optional<Exits> exits() {
        return Optional.of(chosenExits());
    }

    private Exits chosenExits() {
        if (!next.isSet()) {
            next.set(node.clock().in(REVIEW.plus(new Jitter(node.random(), REVIEW_JITTER).next())));
            List<Address> gateways = gateways();
            // Keep each gateway's connections until the grace period after the next review has ended.
            gateways.forEach(each -> living.put(each, true, next.due().plus(GRACE)));
            review(gateways);
            exits = new Exits(
                    living.keys().stream().sorted().toList(),
                    chosen.map(Offer::stops).orElse(List.of()));
            reports.chose(exits.gateway());
        }
        return exits;
    }

    private List<Address> gateways() {
        Prefix internet = new Prefix(new Address(node.family(), 0, 0), 0);
        boolean wanted = reports.areMeasured()
                && !node.owns(internet)
                && node.parameters().filter().accepts(internet);
        return sets.associations().gatewaysTo(internet).stream()
                .filter(each -> wanted && endsTunnels(each))
                .toList();
    }

    private boolean endsTunnels(Address address) {
        return paths.reaches(address) && reports.others().contains(address);
    }

    private void review(List<Address> gateways) {
        if (gateways.isEmpty()) {
            chosen = Optional.empty();
            candidates = List.of();
            return;
        }
        LoadGraph graph = new LoadGraphBuilder(sets, links, paths, reports)
                .graph(gateways, chosen.map(Offer::path).orElse(List.of()));
        Map<GatewayPath, Offer> known = new LinkedHashMap<>();
        ShortestPathTree shortest = ShortestPathTree.from(LoadGraph.SELF, graph);
        gateways.forEach(gateway -> routed(gateway, graph, shortest).ifPresent(offer -> known.put(offer.way(), offer)));
        Optional<Offer> current = chosen.filter(
                        old -> gateways.contains(exits.gateway().orElseThrow()))
                .flatMap(old ->
                        renewed(old, graph).or(() -> routed(exits.gateway().orElseThrow(), graph, shortest)));
        current.ifPresent(offer -> known.put(offer.way(), offer));

        List<Offer> offers = offers(graph, known);
        PathRanking ranking = PathRanking.among(offers.stream().map(Offer::way).toList());
        offers.sort(Comparator.comparing(Offer::way, ranking.bestFirst()));
        boolean stays = current.isPresent()
                && !damping.shouldSwitch(ranking.score(offers.get(0).way())
                        > ranking.score(current.get().way()) + MARGIN);
        chosen = stays ? current : offers.stream().findFirst();
        candidates = entries(offers, ranking);
    }

    /** Returns the path that ordinary routing takes to the gateway, which is that of a tunnel without waypoints. */
    private Optional<Offer> routed(Address gateway, LoadGraph graph, ShortestPathTree shortest) {
        List<Integer> guess = shortest.to(graph.numberOf(gateway));
        return way(graph, paths.hopsAlongPathTo(gateway).stream().map(Hop::node).toList())
                .or(() -> graph.way(guess))
                .map(way -> offer(graph, way, List.of(way.gateway())));
    }

    /**
     * Rates a previously chosen path with waypoints again. It stays a candidate for as long as all its links exist,
     * though changed costs may call for other waypoints.
     */
    private Optional<Offer> renewed(Offer old, LoadGraph graph) {
        return way(graph, old.path())
                .filter(unused -> old.stops().size() > 1 && old.stops().stream().allMatch(this::endsTunnels))
                .map(way -> waypointsIn(graph)
                        .along(way)
                        .map(stops -> offer(graph, way, stops))
                        .orElseGet(() -> new Offer(way, old.path(), old.stops())));
    }

    private Waypoints waypointsIn(LoadGraph graph) {
        return new Waypoints(graph, each -> endsTunnels(graph.addressOf(each)));
    }

    private static Optional<GatewayPath> way(LoadGraph graph, List<Address> path) {
        return graph.way(Stream.concat(Stream.of(LoadGraph.SELF), path.stream().map(graph::numberOf))
                .toList());
    }

    private List<Offer> offers(LoadGraph graph, Map<GatewayPath, Offer> known) {
        Waypoints waypoints = waypointsIn(graph);
        List<Offer> offers = new ArrayList<>(known.values());
        if (node.family() == Family.IPV6) {
            // IPv6 has no waypoints, which need nested tunnels: Linux would route the packets of one tunnel past the
            // next tunnel instead of into it.
            return offers;
        }
        for (GatewayPath way : GeneticSearch.run(graph, known.keySet(), node.random())) {
            if (!known.containsKey(way)) {
                waypoints
                        .along(way)
                        .filter(stops -> stops.size() > 1)
                        .ifPresent(stops -> offers.add(offer(graph, way, stops)));
            }
        }
        return offers;
    }

    private static Offer offer(LoadGraph graph, GatewayPath way, List<Integer> stops) {
        return new Offer(
                way,
                way.nodes().stream().skip(1).map(graph::addressOf).toList(),
                stops.stream().map(graph::addressOf).toList());
    }

    /** Returns the candidates to display: the best few, the best path to each gateway, and the chosen path. */
    private List<RouterState.CandidateEntry> entries(List<Offer> ranked, PathRanking ranking) {
        List<RouterState.CandidateEntry> entries = new ArrayList<>();
        Set<Integer> gateways = new HashSet<>();
        for (int i = 0; i < ranked.size(); i++) {
            Offer offer = ranked.get(i);
            GatewayPath way = offer.way();
            boolean isChosen = chosen.equals(Optional.of(offer));
            if (gateways.add(way.gateway()) || i < SHOWN || isChosen) {
                entries.add(new RouterState.CandidateEntry(
                        i + 1,
                        isChosen,
                        offer.path(),
                        offer.stops().subList(0, offer.stops().size() - 1),
                        ranking.score(way),
                        way.load(),
                        way.length(),
                        way.kilobits()));
            }
        }
        return List.copyOf(entries);
    }
}
