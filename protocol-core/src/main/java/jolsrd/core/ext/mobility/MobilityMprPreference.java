package jolsrd.core.ext.mobility;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.Measurement;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Relays;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.mpr.MprCandidate;
import jolsrd.core.rfc3626.mpr.MprHeuristic;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.PerNeighborState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.time.Clock;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * Measures our mobility degree, records our neighbors' degrees, and ranks MPR candidates by one of three criteria: a
 * candidate's own degree, or the sum or the product of the mobility of its links to two-hop neighbors.
 */
public final class MobilityMprPreference implements TlvExtension {

    /** A degree is measured over this many HELLO intervals. Over a single one, nearly every degree would be zero. */
    private static final int HELLO_INTERVALS_PER_MEASUREMENT = 4;

    /** A neighbor's degree, and those of the nodes that it lists. */
    private record Report(MobilityDegree own, Map<Address, MobilityDegree> listed) {}

    /** How good an MPR candidate is. A greater merit is better. */
    private record Merit(boolean hasReliableLink, double criterion) {
        static final Comparator<Merit> ORDER =
                Comparator.comparing(Merit::hasReliableLink).thenComparingDouble(Merit::criterion);
    }

    private final Repositories sets;
    private final LocalNode node;
    private final PerNeighborState<Report> reports;
    private final Clock.Timer measurementTimer;
    private Set<Address> previousNeighbors = Set.of();
    private MobilityDegree ours = MobilityDegree.STATIONARY;

    public MobilityMprPreference(Repositories sets) {
        this.sets = sets;
        this.node = sets.node();
        this.reports = new PerNeighborState<>(node, sets.neighbors());
        this.measurementTimer = node.clock().timer(this::measure);
        node.observeNeighborhood(this::measureSoon);
    }

    private void measureSoon() {
        measurementTimer.setIfEarlier(
                node.clock().in(node.parameters().helloInterval().multipliedBy(HELLO_INTERVALS_PER_MEASUREMENT)));
    }

    private void measure() {
        Set<Address> now =
                sets.neighbors().symmetric().stream().map(Neighbor::address).collect(Collectors.toSet());
        MobilityDegree last = ours;
        ours = MobilityDegree.of(previousNeighbors, now);
        previousNeighbors = now;
        if (!ours.equals(last)) {
            node.notifyContentChanged();
        }
        if (!ours.equals(MobilityDegree.STATIONARY)) {
            measureSoon();
        }
    }

    private MobilityDegree degreeOf(Address neighbor) {
        return reports.find(neighbor).map(Report::own).orElse(MobilityDegree.UNKNOWN);
    }

    /**
     * Returns an order of MPR candidates. It caches their merits, so it is good for one MPR selection only. Where all
     * merits are equal, as in a mesh that stands still, the standard order decides.
     */
    public Comparator<MprHeuristic.RatedCandidate> mprPreference() {
        Map<Address, Merit> merits = new HashMap<>();
        return Comparator.comparing(
                        (MprHeuristic.RatedCandidate rated) -> rated.candidate().willingness())
                .thenComparing(
                        rated -> merits.computeIfAbsent(
                                rated.candidate().address(), unused -> meritOf(rated.candidate())),
                        Merit.ORDER)
                .thenComparing(MprHeuristic.STANDARD_ORDER);
    }

    private Merit meritOf(MprCandidate candidate) {
        MobilityDegree own = degreeOf(candidate.address());
        if (node.parameters().relays() == Relays.MOBILITY_DIRECT) {
            return new Merit(false, -own.value());
        }
        Map<Address, MobilityDegree> known = new HashMap<>();
        reports.find(candidate.address())
                .ifPresent(report -> report.listed()
                        .forEach((listed, degree) -> known.put(sets.aliases().mainAddressOf(listed), degree)));
        List<MobilityDegree> twoHopDegrees = candidate.covers().stream()
                .map(each -> known.getOrDefault(each, MobilityDegree.UNKNOWN))
                .toList();
        DoubleStream links = twoHopDegrees.stream().mapToDouble(own::linkMobilityWith);
        // The paper subtracts the value from 1. We negate it instead, which gives the same order and does not round
        // small products away.
        return new Merit(
                twoHopDegrees.stream().anyMatch(own::isReliableWith),
                node.parameters().relays() == Relays.MOBILITY_SUM
                        ? -links.average().orElse(1)
                        : -links.reduce(1, (one, other) -> one * other));
    }

    @Override
    public int extraBytesPerLink() {
        return 1;
    }

    @Override
    public Object helloContent() {
        return ours;
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        out.add(TlvType.MOBILITY_DEGREE, 1).put((byte) ours.steps());
        ByteBuffer degrees =
                out.add(TlvType.NEIGHBOR_MOBILITY_DEGREES, part.addresses().size());
        part.addresses()
                .forEach(listed -> degrees.put((byte) sets.linkListedAs(on, listed)
                        .map(link -> degreeOf(link.neighbor()))
                        .orElse(MobilityDegree.UNKNOWN)
                        .steps()));
    }

    /** The HELLO may be one part of a split HELLO, so its degrees are merged with those that we already have. */
    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        Map<Address, MobilityDegree> listed =
                new HashMap<>(reports.find(link.neighbor()).map(Report::listed).orElse(Map.of()));
        values.find(TlvType.NEIGHBOR_MOBILITY_DEGREES, part.addresses().size())
                .ifPresent(degrees -> part.addresses().forEach(each -> listed.put(each, MobilityDegree.read(degrees))));
        listed.keySet().retainAll(sets.neighbors().listedBy(link.neighbor()));
        reports.set(
                link.neighbor(),
                values.find(TlvType.MOBILITY_DEGREE, 1).map(own -> new Report(MobilityDegree.read(own), listed)));
    }

    @Override
    public Stream<Measurement> measurements() {
        return Stream.concat(
                Stream.of(new Measurement(
                        node.mainAddress(), Measurement.Quantity.MOBILITY, ours.value(), Measurement.Source.DERIVED)),
                reports.all().keySet().stream()
                        .map(each -> new Measurement(
                                each,
                                Measurement.Quantity.MOBILITY,
                                degreeOf(each).value(),
                                Measurement.Source.HELLO)));
    }
}
