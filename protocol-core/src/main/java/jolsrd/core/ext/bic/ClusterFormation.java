package jolsrd.core.ext.bic;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Timing;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.PerNeighborState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.time.Clock;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.ClusterTc;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * Determines our cluster head and our role, and writes and reads the cluster data in HELLOs, from which our neighbors
 * determine theirs.
 */
final class ClusterFormation implements TlvExtension {

    /**
     * With adaptive timers, all neighbors have reported their weights this long after we found the first. Until then we
     * do not make ourselves a cluster head.
     */
    private static final Duration ADAPTIVE_DISCOVERY_TIME = Duration.ofMillis(700);

    /**
     * What a neighbor's HELLOs say: its cluster head, whether it has chosen us as a cluster gateway, and its own
     * neighbors, keyed by the address under which it lists them.
     */
    private record Report(Optional<Address> head, boolean selectsUsAsGateway, Map<Address, ListedNeighbor> listings) {}

    private final Repositories sets;
    private final LocalNode node;
    private final Weights weights;
    private final PerNeighborState<Report> reports;
    private final Clock.Timer discoveryTimer;
    private Optional<Address> head = Optional.empty();
    private Optional<Backbone> backbone = Optional.empty();
    private boolean hasNoNeighbors = true;
    private boolean outdated;

    ClusterFormation(Repositories sets, Weights weights) {
        this.sets = sets;
        this.node = sets.node();
        this.weights = weights;
        this.reports = new PerNeighborState<>(node, sets.neighbors());
        this.discoveryTimer = node.clock().timer(node::notifyNeighborhoodChanged);
        node.observeNeighborhood(() -> outdated = true);
    }

    private void updateIfOutdated() {
        if (!outdated) {
            return;
        }
        outdated = false;
        List<Neighbor> neighbors = sets.neighbors().symmetric();
        if (hasNoNeighbors && !neighbors.isEmpty()) {
            discoveryTimer.set(node.clock()
                    .in(
                            node.parameters().timing() == Timing.ADAPTIVE
                                    ? ADAPTIVE_DISCOVERY_TIME
                                    : node.parameters().helloInterval().multipliedBy(2)));
        }
        hasNoNeighbors = neighbors.isEmpty();
        head = hasNoNeighbors
                ? Optional.empty()
                : ClusterHeadElection.headOf(
                        ourMembership(),
                        neighbors.stream().map(this::membershipOf).toList(),
                        !discoveryTimer.isSet());
        backbone = ourMembership().isHead()
                ? Optional.of(new Backbone(
                        ourMembership(),
                        neighbors.stream().map(this::firstHopOf).toList()))
                : Optional.empty();
    }

    private ClusterMembership ourMembership() {
        return new ClusterMembership(
                node.mainAddress(),
                weights.reportOf(node.mainAddress()).weight(),
                head,
                !node.parameters().willingness().isNever());
    }

    /** A neighbor whose HELLOs have no cluster data counts as unwilling, and so is never part of the backbone. */
    private ClusterMembership membershipOf(Neighbor neighbor) {
        Optional<Report> report = reports.find(neighbor.address());
        return new ClusterMembership(
                neighbor.address(),
                weights.reportOf(neighbor.address()).weight(),
                report.flatMap(Report::head),
                report.isPresent() && !neighbor.willingness().isNever());
    }

    private Backbone.FirstHop firstHopOf(Neighbor neighbor) {
        Map<Address, Cost> reached = sets.neighbors().reachedThrough(neighbor);
        List<Backbone.SecondHop> secondHops = new ArrayList<>();
        reports.find(neighbor.address())
                .ifPresent(report -> report.listings().forEach((listed, listedNeighbor) -> {
                    Address twoHopNeighbor = sets.aliases().mainAddressOf(listed);
                    Cost cost = reached.get(twoHopNeighbor);
                    if (cost != null) {
                        secondHops.add(new Backbone.SecondHop(
                                new ClusterMembership(
                                        twoHopNeighbor,
                                        listedNeighbor.weight(),
                                        listedNeighbor.head(),
                                        listedNeighbor.willing()),
                                cost.isFinite() ? cost : Cost.ONE_HOP,
                                listedNeighbor.overInternet()));
                    }
                }));
        return new Backbone.FirstHop(membershipOf(neighbor), neighbor.bestLink().cost(), secondHops);
    }

    /** Returns our own cluster head or a neighbor's, if there is one. */
    public Optional<Address> headOf(Address address) {
        updateIfOutdated();
        return address.equals(node.mainAddress()) ? head : reports.find(address).flatMap(Report::head);
    }

    /** Returns our own head and our neighbors' heads. We know from HELLOs alone that these are alive. */
    Set<Address> headsNearby() {
        return Stream.concat(
                        Stream.of(node.mainAddress()),
                        sets.neighbors().symmetric().stream().map(Neighbor::address))
                .flatMap(each -> headOf(each).stream())
                .collect(Collectors.toSet());
    }

    /** Returns the entries of our cluster TC. There are none unless we are a cluster head. */
    List<ClusterTc.Entry> entries() {
        updateIfOutdated();
        return backbone.map(Backbone::entries).orElse(List.of());
    }

    /**
     * Whether we relay cluster TCs. Cluster heads and cluster gateways do. So does a node that has no cluster yet,
     * since the backbone around it is being rebuilt.
     */
    public boolean isOnBackbone() {
        updateIfOutdated();
        return ourMembership().willing()
                && (head.isEmpty()
                        || backbone.isPresent()
                        || sets.neighbors().symmetric().stream()
                                .anyMatch(each -> reports.find(each.address())
                                        .filter(Report::selectsUsAsGateway)
                                        .isPresent()));
    }

    private ListedNeighbor listingOf(Neighbor neighbor) {
        ClusterMembership membership = membershipOf(neighbor);
        return new ListedNeighbor(
                membership.weight(),
                membership.head(),
                membership.willing(),
                weights.reportOf(neighbor.address()).uplink(),
                neighbor.bestLink().isTunnel(),
                backbone.filter(ours -> ours.hasGateway(neighbor.address())).isPresent());
    }

    @Override
    public Object helloContent() {
        return List.of(
                headOf(node.mainAddress()),
                sets.neighbors().symmetric().stream().map(this::listingOf).toList());
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        ListedNeighbor.writeHead(
                headOf(node.mainAddress()),
                node.family(),
                out.add(TlvType.CLUSTER_HEAD, node.family().addressBytes()));
        ByteBuffer listings =
                out.add(TlvType.CLUSTER_NEIGHBORS, part.addresses().size() * ListedNeighbor.size(node.family()));
        for (Address listed : part.addresses()) {
            sets.linkListedAs(on, listed)
                    .map(link -> sets.neighbors().find(link.neighbor()))
                    .filter(Neighbor::isSymmetric)
                    .map(this::listingOf)
                    .orElse(ListedNeighbor.UNKNOWN)
                    .write(node.family(), listings);
        }
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        Optional<ByteBuffer> theirs =
                values.find(TlvType.CLUSTER_NEIGHBORS, part.addresses().size() * ListedNeighbor.size(node.family()));
        reports.set(
                link.neighbor(),
                values.find(TlvType.CLUSTER_HEAD, node.family().addressBytes())
                        .flatMap(value -> theirs.map(listings ->
                                read(link.neighbor(), ListedNeighbor.readHead(node.family(), value), part, listings))));
    }

    /** The HELLO may be one part of a split HELLO, so its neighbors are merged with those that we already have. */
    private Report read(Address neighbor, Optional<Address> itsHead, Hello part, ByteBuffer in) {
        Optional<Report> before = reports.find(neighbor);
        Map<Address, ListedNeighbor> listings =
                new TreeMap<>(before.map(Report::listings).orElse(Map.of()));
        boolean selectsUsAsGateway = before.filter(Report::selectsUsAsGateway).isPresent();
        for (Address listed : part.addresses()) {
            ListedNeighbor listedNeighbor = ListedNeighbor.read(node.family(), in);
            listings.put(listed, listedNeighbor);
            selectsUsAsGateway = node.hasAddress(listed) ? listedNeighbor.gateway() : selectsUsAsGateway;
        }
        listings.keySet().retainAll(sets.neighbors().listedBy(neighbor));
        return new Report(itsHead, selectsUsAsGateway, listings);
    }
}
