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
    private static final Duration REVIEW_INTERVAL = Duration.ofSeconds(4);
    private static final Duration REVIEW_JITTER = Duration.ofSeconds(2);
    private static final Duration URGENT_REVIEW_DELAY = Duration.ofMillis(200);

    /**
     * How long an unreachable gateway keeps its connections. A path may be gone only for a moment, and a connection
     * that is moved to another gateway breaks.
     */
    private static final Duration UNREACHABLE_GRACE = Duration.ofSeconds(8);

    /** For how long a gateway may keep its connections after the last review that saw it. */
    public static final Duration LONGEST_GATEWAY_RETENTION =
            REVIEW_INTERVAL.plus(REVIEW_JITTER).plus(UNREACHABLE_GRACE);

    private static final double SCORE_MARGIN = 0.05;
    private static final int CANDIDATES_SHOWN = 10;

    /** A candidate path to a gateway. {@code tunnelEndpoints} are its waypoints, followed by the gateway. */
    private record Candidate(GatewayPath gatewayPath, List<Address> addresses, List<Address> tunnelEndpoints) {}

    private final Repositories sets;
    private final LocalNode node;
    private final KnownLinks links;
    private final Paths paths;
    private final LoadReports reports;
    private final GatewaySwitchDamping damping;
    private final Clock.Timer reviewTimer;
    private final ExpiringMap<Address, Boolean> recentGateways;
    private Optional<Candidate> chosen = Optional.empty();
    private List<RouterState.CandidateEntry> candidateEntries = List.of();
    private Exits exits = Exits.NONE;

    public Balancer(Repositories sets, KnownLinks links, Paths paths) {
        this.sets = sets;
        this.links = links;
        this.paths = paths;
        node = sets.node();
        reports = new LoadReports(node);
        damping = new GatewaySwitchDamping(node.clock(), node.random());
        reviewTimer = node.clock().timer(() -> {});
        recentGateways = new ExpiringMap<>(node.clock(), node.limits().separateSizeLimit(Limit.NETWORKS));
        sets.associations().observe(network -> reviewSoonIf(network.isDefault()));
        paths.observe(changed -> reviewSoonIf(exits.chosen().contains(changed) && !paths.reaches(changed)));
    }

    private void reviewSoonIf(boolean needed) {
        if (needed) {
            reviewTimer.setIfEarlier(node.clock().in(URGENT_REVIEW_DELAY));
        }
    }

    public LoadReports reports() {
        return reports;
    }

    @Override
    public List<RouterState.CandidateEntry> candidates() {
        return candidateEntries;
    }

    /** Returns the chosen gateways, after a review if one is due. The paths must be up to date when this is called. */
    public Exits exits() {
        if (!reviewTimer.isSet()) {
            reviewTimer.set(node.clock().in(REVIEW_INTERVAL.plus(new Jitter(node.random(), REVIEW_JITTER).next())));
            List<Address> gateways = usableGateways();
            // Keep each gateway's connections until the grace period after the next review has ended.
            gateways.forEach(
                    each -> recentGateways.put(each, true, reviewTimer.due().plus(UNREACHABLE_GRACE)));
            review(gateways);
            exits = new Exits(
                    recentGateways.keys().stream().sorted().toList(),
                    chosen.map(Candidate::tunnelEndpoints).orElse(List.of()));
            reports.setChosenGateway(exits.gateway());
        }
        return exits;
    }

    private List<Address> usableGateways() {
        Prefix internet = new Prefix(new Address(node.family(), 0, 0), 0);
        boolean mayBalance = reports.hasOwnReading()
                && !node.owns(internet)
                && node.parameters().filter().accepts(internet);
        return sets.associations().gatewaysTo(internet).stream()
                .filter(each -> mayBalance && canTerminateTunnels(each))
                .toList();
    }

    private boolean canTerminateTunnels(Address address) {
        return paths.reaches(address) && reports.byOriginator().contains(address);
    }

    private void review(List<Address> gateways) {
        if (gateways.isEmpty()) {
            chosen = Optional.empty();
            candidateEntries = List.of();
            return;
        }
        LoadGraph graph = new LoadGraphBuilder(sets, links, paths, reports)
                .build(gateways, chosen.map(Candidate::addresses).orElse(List.of()));
        Map<GatewayPath, Candidate> known = new LinkedHashMap<>();
        ShortestPathTree shortest = ShortestPathTree.from(LoadGraph.SELF, graph);
        gateways.forEach(gateway -> candidateByRoutingTable(gateway, graph, shortest)
                .ifPresent(candidate -> known.put(candidate.gatewayPath(), candidate)));
        Optional<Candidate> current = chosen.filter(
                        old -> gateways.contains(exits.gateway().orElseThrow()))
                .flatMap(old -> rateAgain(old, graph)
                        .or(() -> candidateByRoutingTable(exits.gateway().orElseThrow(), graph, shortest)));
        current.ifPresent(candidate -> known.put(candidate.gatewayPath(), candidate));

        List<Candidate> found = searchCandidates(graph, known);
        PathRanking ranking =
                PathRanking.among(found.stream().map(Candidate::gatewayPath).toList());
        found.sort(Comparator.comparing(Candidate::gatewayPath, ranking.bestFirst()));
        boolean keepsCurrent = current.isPresent()
                && !damping.shouldSwitch(ranking.score(found.get(0).gatewayPath())
                        > ranking.score(current.get().gatewayPath()) + SCORE_MARGIN);
        chosen = keepsCurrent ? current : found.stream().findFirst();
        candidateEntries = entriesToShow(found, ranking);
    }

    /** Returns the path that ordinary routing takes to the gateway, which is that of a tunnel without waypoints. */
    private Optional<Candidate> candidateByRoutingTable(Address gateway, LoadGraph graph, ShortestPathTree shortest) {
        List<Integer> shortestPath = shortest.pathTo(graph.numberOf(gateway));
        return gatewayPathThrough(
                        graph,
                        paths.hopsAlongPathTo(gateway).stream().map(Hop::node).toList())
                .or(() -> graph.gatewayPath(shortestPath))
                .map(gatewayPath -> newCandidate(graph, gatewayPath, List.of(gatewayPath.gateway())));
    }

    /**
     * Rates a previously chosen path with waypoints again. It stays a candidate for as long as all its links exist,
     * though changed costs may call for other waypoints.
     */
    private Optional<Candidate> rateAgain(Candidate old, LoadGraph graph) {
        return gatewayPathThrough(graph, old.addresses())
                .filter(unused -> old.tunnelEndpoints().size() > 1
                        && old.tunnelEndpoints().stream().allMatch(this::canTerminateTunnels))
                .map(gatewayPath -> waypointsIn(graph)
                        .tunnelEndpointsAlong(gatewayPath)
                        .map(tunnelEndpoints -> newCandidate(graph, gatewayPath, tunnelEndpoints))
                        .orElseGet(() -> new Candidate(gatewayPath, old.addresses(), old.tunnelEndpoints())));
    }

    private Waypoints waypointsIn(LoadGraph graph) {
        return new Waypoints(graph, each -> canTerminateTunnels(graph.addressOf(each)));
    }

    private static Optional<GatewayPath> gatewayPathThrough(LoadGraph graph, List<Address> addresses) {
        return graph.gatewayPath(
                Stream.concat(Stream.of(LoadGraph.SELF), addresses.stream().map(graph::numberOf))
                        .toList());
    }

    private List<Candidate> searchCandidates(LoadGraph graph, Map<GatewayPath, Candidate> known) {
        Waypoints waypoints = waypointsIn(graph);
        List<Candidate> found = new ArrayList<>(known.values());
        if (node.family() == Family.IPV6) {
            // IPv6 has no waypoints, which need nested tunnels: Linux would route the packets of one tunnel past the
            // next tunnel instead of into it.
            return found;
        }
        for (GatewayPath gatewayPath : GeneticSearch.run(graph, known.keySet(), node.random())) {
            if (!known.containsKey(gatewayPath)) {
                waypoints
                        .tunnelEndpointsAlong(gatewayPath)
                        .filter(tunnelEndpoints -> tunnelEndpoints.size() > 1)
                        .ifPresent(tunnelEndpoints -> found.add(newCandidate(graph, gatewayPath, tunnelEndpoints)));
            }
        }
        return found;
    }

    private static Candidate newCandidate(LoadGraph graph, GatewayPath gatewayPath, List<Integer> tunnelEndpoints) {
        return new Candidate(
                gatewayPath,
                gatewayPath.nodes().stream().skip(1).map(graph::addressOf).toList(),
                tunnelEndpoints.stream().map(graph::addressOf).toList());
    }

    /** Returns the candidates to display: the best few, the best path to each gateway, and the chosen path. */
    private List<RouterState.CandidateEntry> entriesToShow(List<Candidate> ranked, PathRanking ranking) {
        List<RouterState.CandidateEntry> entries = new ArrayList<>();
        Set<Integer> gateways = new HashSet<>();
        for (int i = 0; i < ranked.size(); i++) {
            Candidate candidate = ranked.get(i);
            GatewayPath gatewayPath = candidate.gatewayPath();
            boolean isChosen = chosen.equals(Optional.of(candidate));
            if (gateways.add(gatewayPath.gateway()) || i < CANDIDATES_SHOWN || isChosen) {
                entries.add(new RouterState.CandidateEntry(
                        i + 1,
                        isChosen,
                        candidate.addresses(),
                        candidate
                                .tunnelEndpoints()
                                .subList(0, candidate.tunnelEndpoints().size() - 1),
                        ranking.score(gatewayPath),
                        gatewayPath.load(),
                        gatewayPath.length(),
                        gatewayPath.kilobits()));
            }
        }
        return List.copyOf(entries);
    }
}
