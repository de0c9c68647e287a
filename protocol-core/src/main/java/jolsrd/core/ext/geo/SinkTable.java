package jolsrd.core.ext.geo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Limit;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.GeoRole;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.PerNeighborState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Position;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/**
 * Chooses our relay toward each sink.
 *
 * <p>Choosing by geographic cost alone would form a loop at a hole in the mesh. So a neighbor qualifies only if it is
 * nearer to the sink, in hops, than any distance that we have advertised under the sink's current sequence number. Of
 * those, the ones with the fewest hops are compared by cost. A neighbor that is exactly as near serves as an alternate
 * while the links to all of those are poor.
 *
 * <p>A node that has no qualifying neighbor asks the sink for a new sequence number. A dead sink issues none, and so
 * disappears from all tables.
 */
final class SinkTable {
    /**
     * How long we remember our best advertisement for a sink that we have lost. It is longer than any neighbor can keep
     * our last advertisement.
     */
    private static final Duration FEASIBILITY_RETENTION = Duration.ofMinutes(5);

    /**
     * The present relay's cost is multiplied by this, so that another must be 10 % cheaper to replace it. Otherwise
     * noise in the positions would move routes.
     */
    private static final double CURRENT_RELAY_FACTOR = 0.9;

    private static final double LOSSY_HOPS = 1.5;

    /** A path to a sink through one neighbor. */
    record Candidate(
            Neighbor relay, SinkAdvertisement advertisement, int distance, boolean hasPosition, RelayCost cost) {}

    private final Repositories sets;
    private final LocalNode node;
    private final PerNeighborState<GeoHelloData> helloData;
    private final ExpiringMap<Address, SinkAdvertisement> bestAdvertised;
    private Map<Address, Candidate> chosen = Map.of();
    private List<SinkAdvertisement> advertisements = List.of();
    private SequenceNumber ourSequence = new SequenceNumber(0);

    SinkTable(Repositories sets, PerNeighborState<GeoHelloData> helloData) {
        this.sets = sets;
        this.node = sets.node();
        this.helloData = helloData;
        this.bestAdvertised =
                new ExpiringMap<>(node.clock(), node.limits().quota(Limit.SINKS).asSizeLimit());
    }

    Map<Address, Candidate> chosen() {
        return chosen;
    }

    List<SinkAdvertisement> advertisements() {
        return advertisements;
    }

    void selectRelays(Optional<Position> ownPosition) {
        Map<Address, List<Candidate>> candidates = new TreeMap<>();
        bestAdvertised.removeIf(node::hasAddress);
        bestAdvertised.keys().forEach(sink -> candidates.put(sink, new ArrayList<>()));
        for (Neighbor neighbor : sets.neighbors().symmetric()) {
            int length = lengthOf(neighbor.bestLink().cost());
            helloData
                    .find(neighbor.address())
                    .ifPresent(data -> data.sinks()
                            .forEach((sink, advertisement) -> candidates
                                    .computeIfAbsent(sink, unused -> new ArrayList<>())
                                    .add(new Candidate(
                                            neighbor,
                                            advertisement,
                                            advertisement.distance() + length,
                                            data.position().isPresent(),
                                            RelayCost.of(
                                                    ownPosition,
                                                    data.position(),
                                                    neighbor.willingness(),
                                                    advertisement.position())))));
        }
        Map<Address, Candidate> before = chosen;
        chosen = new TreeMap<>();
        advertisements = new ArrayList<>();
        if (node.parameters().geoRole() == GeoRole.SINK) {
            advertisements.add(
                    ownSinkAdvertisement(candidates.getOrDefault(node.mainAddress(), List.of()), ownPosition));
        }
        candidates.keySet().removeIf(sink -> node.hasAddress(sink) || !sink.isRoutable());
        candidates.forEach((sink, sinkCandidates) -> selectRelay(sink, sinkCandidates, before.get(sink)));
    }

    /**
     * Returns a link's length in hops. A link that loses little counts as one hop, so that position decides among such
     * links. Any other cost is rounded up. Otherwise a failing link could tie with a path that is now cheaper, and stay
     * in use.
     */
    private static int lengthOf(Cost link) {
        return link.hops() < LOSSY_HOPS ? (int) Math.round(link.hops()) : (int) Math.ceil(link.hops());
    }

    /**
     * Returns our advertisement as a sink. Our sequence number is raised when a neighbor asks for a newer one, and also
     * when a neighbor still has a newer one from before our restart.
     */
    private SinkAdvertisement ownSinkAdvertisement(List<Candidate> candidates, Optional<Position> ownPosition) {
        for (Candidate candidate : candidates) {
            SequenceNumber needed = candidate
                    .advertisement()
                    .requestNewerThan()
                    .map(SequenceNumber::next)
                    .orElse(candidate.advertisement().sequence());
            ourSequence = needed.isNewerThan(ourSequence) ? needed : ourSequence;
        }
        return new SinkAdvertisement(node.mainAddress(), ourSequence, 0, Optional.empty(), ownPosition);
    }

    private void selectRelay(Address sink, List<Candidate> candidates, @Nullable Candidate before) {
        SinkAdvertisement advertised = bestAdvertised.get(sink);
        List<Candidate> usable = candidates.stream()
                .filter(candidate -> candidate.distance() < SinkAdvertisement.UNREACHABLE
                        && (!candidate.relay().willingness().isNever()
                                || candidate.relay().address().equals(sink)))
                .toList();
        Candidate best = qualifying(usable, advertised)
                .min(Comparator.comparingInt(Candidate::distance)
                        .thenComparing(candidate -> !candidate.hasPosition())
                        .thenComparingDouble(candidate -> candidate.cost().total()
                                * (before != null && before.relay().equals(candidate.relay())
                                        ? CURRENT_RELAY_FACTOR
                                        : 1)))
                .orElse(null);
        if (best != null) {
            boolean isAlternate = advertised != null && best.advertisement().isAsNearAs(advertised);
            boolean hasShorterInfeasiblePath = usable.stream()
                    .anyMatch(candidate -> candidate.distance() < best.distance()
                            && candidate
                                    .advertisement()
                                    .sequence()
                                    .equals(best.advertisement().sequence()));
            adopt(best, advertised, isAlternate || hasShorterInfeasiblePath || isAskedForNewer(best, candidates));
        } else if (advertised != null) {
            if (before != null) {
                bestAdvertised.put(sink, advertised, node.clock().in(FEASIBILITY_RETENTION));
            }
            // Ask for a new sequence number only while some neighbor has a path, so that requests for a dead sink stop.
            if (!usable.isEmpty()) {
                advertisements.add(new SinkAdvertisement(
                        sink,
                        advertised.sequence(),
                        SinkAdvertisement.UNREACHABLE,
                        Optional.of(advertised.sequence()),
                        Optional.empty()));
            }
        }
    }

    /**
     * Returns the feasible paths and, if there are any, the loop-free alternates (RFC 5286, inequality 1). With those,
     * traffic leaves a failing link without waiting for a new sequence number. Two neighbors whose links fail together
     * may choose each other until one hears the other's next HELLO. That would be the rule when a sink dies, so a node
     * that has no feasible path left uses no alternate either.
     */
    private static Stream<Candidate> qualifying(List<Candidate> usable, @Nullable SinkAdvertisement advertised) {
        if (advertised == null) {
            return usable.stream();
        } else if (usable.stream().noneMatch(each -> each.advertisement().isFeasibleAgainst(advertised))) {
            return Stream.empty();
        }
        return usable.stream()
                .filter(each -> each.advertisement().isFeasibleAgainst(advertised)
                        || each.advertisement().isAsNearAs(advertised));
    }

    /**
     * Whether a neighbor farther from the sink asks for a newer sequence number than ours. Requests are passed only
     * toward the sink, so that none can circulate for ever.
     */
    private static boolean isAskedForNewer(Candidate ours, List<Candidate> candidates) {
        return candidates.stream()
                .filter(candidate -> candidate.advertisement().distance() > ours.distance())
                .flatMap(candidate -> candidate.advertisement().requestNewerThan().stream())
                .anyMatch(number -> !ours.advertisement().sequence().isNewerThan(number));
    }

    private void adopt(Candidate best, @Nullable SinkAdvertisement advertised, boolean requestsNewSequence) {
        SinkAdvertisement theirs = best.advertisement();
        SinkAdvertisement ours = new SinkAdvertisement(
                theirs.sink(),
                theirs.sequence(),
                best.distance(),
                Optional.of(theirs.sequence()).filter(unused -> requestsNewSequence),
                theirs.position());
        bestAdvertised.put(
                ours.sink(), advertised == null || ours.isFeasibleAgainst(advertised) ? ours : advertised, Time.NEVER);
        if (bestAdvertised.contains(ours.sink())) {
            chosen.put(ours.sink(), best);
            advertisements.add(ours);
        }
    }
}
