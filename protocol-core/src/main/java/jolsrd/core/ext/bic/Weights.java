package jolsrd.core.ext.bic;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.RouterState;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.mpr.MprHeuristic;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.neighbor.PerNeighborState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.time.Clock;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/** Computes and advertises our weight, and records the weights of our neighbors. */
final class Weights implements TlvExtension {
    private static final int HAS_UPLINK = 1;
    private static final int LEAST_CHANGE = 20;
    private static final Duration UPDATE_DELAY = Duration.ofMillis(200);

    /** What a node says of itself. */
    record Report(Weight weight, boolean uplink) {
        static final Report NONE = new Report(Weight.NONE, false);
    }

    private final LocalNode node;
    private final NeighborSet neighbors;
    private final PerNeighborState<Report> reports;
    private final Set<Address> reached = new HashSet<>();
    private final Clock.Timer updateTimer;
    private Report ours = Report.NONE;

    Weights(Repositories sets, Paths paths) {
        this.node = sets.node();
        this.neighbors = sets.neighbors();
        this.reports = new PerNeighborState<>(node, neighbors);
        this.updateTimer = node.clock().timer(this::updateWeight);
        node.observeNeighborhood(this::updateWeightSoon);
        node.readings().observe(Input.BatteryRead.class, reading -> updateWeightSoon());
        node.readings().observe(Input.UplinkChanged.class, reading -> updateWeightSoon());
        paths.observe(address -> {
            if (paths.reaches(address) ? reached.add(address) : reached.remove(address)) {
                updateWeightSoon();
            }
        });
    }

    private void updateWeightSoon() {
        updateTimer.setIfEarlier(node.clock().in(UPDATE_DELAY));
    }

    /** Computes our weight again. The mesh's true size is unknown, so we use the number of nodes that we can reach. */
    private void updateWeight() {
        List<Neighbor> oneHop = neighbors.symmetric();
        Set<Address> withinTwoHops = new HashSet<>();
        for (Neighbor neighbor : oneHop) {
            withinTwoHops.add(neighbor.address());
            withinTwoHops.addAll(neighbors.reachedThrough(neighbor).keySet());
        }
        int overInternet =
                (int) oneHop.stream().filter(each -> each.bestLink().isTunnel()).count();
        Weight weight = Weight.of(
                node.readings().battery(),
                oneHop.size(),
                withinTwoHops.size(),
                overInternet,
                Math.max(reached.size(), withinTwoHops.size()));
        boolean moved =
                weight.exceeds(ours.weight(), LEAST_CHANGE) || ours.weight().exceeds(weight, LEAST_CHANGE);
        if (moved || ours.uplink() != node.readings().isOnline()) {
            ours = new Report(weight, node.readings().isOnline());
            node.notifyNeighborhoodChanged();
        }
    }

    /** Returns our own report or a neighbor's. */
    Report reportOf(Address address) {
        return address.equals(node.mainAddress()) ? ours : reports.find(address).orElse(Report.NONE);
    }

    /** Returns an order of MPR candidates that prefers the one with the greatest weight. */
    public Comparator<MprHeuristic.RatedCandidate> mprPreference() {
        return Comparator.comparing((MprHeuristic.RatedCandidate rated) ->
                        reportOf(rated.candidate().address()).weight())
                .thenComparing(MprHeuristic.STANDARD_ORDER);
    }

    @Override
    public Object helloContent() {
        return ours;
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        out.add(TlvType.WEIGHT, 3).putChar((char) ours.weight().thousandths()).put((byte)
                (ours.uplink() ? HAS_UPLINK : 0));
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        reports.set(
                link.neighbor(),
                values.find(TlvType.WEIGHT, 3)
                        .map(value -> new Report(new Weight(value.getChar()), (value.get() & HAS_UPLINK) != 0)));
    }

    /** Returns our own weight, followed by our neighbors' weights. */
    public List<RouterState.WeightEntry> entries(Function<Address, Optional<Address>> headOf) {
        return Stream.concat(
                        Stream.of(node.mainAddress()),
                        neighbors.symmetric().stream().map(Neighbor::address))
                .map(address -> new RouterState.WeightEntry(
                        address,
                        reportOf(address).weight().value(),
                        reportOf(address).uplink(),
                        headOf.apply(address)))
                .toList();
    }
}
