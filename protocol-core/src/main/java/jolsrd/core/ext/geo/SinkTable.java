package jolsrd.core.ext.geo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
 * Our relay toward each sink. Cost alone would loop at a hole, so it chooses only among the neighbors that are nearest
 * in hops, and that are nearer than we have ever said we were under the sink's current number. A node that is left
 * with none asks for a new number. A dead sink issues none, and so fades from all tables.
 */
final class SinkTable {
    /** Longer than any neighbor can go on believing our last bearing. */
    private static final Duration REMEMBERED = Duration.ofMinutes(5);

    /** A relay keeps its place against one that is only this much cheaper, or a fix's noise would move routes. */
    private static final double LOYALTY = 0.9;

    private static final double LOSSY_HOPS = 1.5;

    /** A neighbor's way to a sink. */
    record Offer(Neighbor relay, SinkAdvertisement bearing, int distance, boolean hasFix, RelayCost cost) {}

    private final Repositories sets;
    private final LocalNode node;
    private final PerNeighborState<GeoHelloData> outlooks;
    private final ExpiringMap<Address, SinkAdvertisement> bestTold;
    private Map<Address, Offer> chosen = Map.of();
    private List<SinkAdvertisement> bearings = List.of();
    private SequenceNumber ourNumber = new SequenceNumber(0);

    SinkTable(Repositories sets, PerNeighborState<GeoHelloData> outlooks) {
        this.sets = sets;
        this.node = sets.node();
        this.outlooks = outlooks;
        this.bestTold =
                new ExpiringMap<>(node.clock(), node.limits().quota(Limit.SINKS).forTuples());
    }

    Map<Address, Offer> chosen() {
        return chosen;
    }

    List<SinkAdvertisement> bearings() {
        return bearings;
    }

    void review(Optional<Position> here) {
        Map<Address, List<Offer>> heard = new TreeMap<>();
        bestTold.removeIf(node::hasAddress);
        bestTold.keys().forEach(sink -> heard.put(sink, new ArrayList<>()));
        for (Neighbor neighbor : sets.neighbors().symmetric()) {
            int length = lengthOf(neighbor.bestLink().cost());
            outlooks.find(neighbor.address())
                    .ifPresent(outlook -> outlook.sinks()
                            .forEach((sink, bearing) -> heard.computeIfAbsent(sink, unused -> new ArrayList<>())
                                    .add(new Offer(
                                            neighbor,
                                            bearing,
                                            bearing.distance() + length,
                                            outlook.position().isPresent(),
                                            RelayCost.of(
                                                    here,
                                                    outlook.position(),
                                                    neighbor.willingness(),
                                                    bearing.position())))));
        }
        Map<Address, Offer> before = chosen;
        chosen = new TreeMap<>();
        bearings = new ArrayList<>();
        if (node.parameters().geoRole() == GeoRole.SINK) {
            bearings.add(asSink(heard.getOrDefault(node.mainAddress(), List.of()), here));
        }
        heard.keySet().removeIf(sink -> node.hasAddress(sink) || !sink.isRoutable());
        heard.forEach((sink, offers) -> review(sink, offers, before.get(sink)));
    }

    /**
     * A link that loses little counts as one hop, so that position decides among such links. Any other is rounded up,
     * or a failing link would tie with a way that has become cheaper, and keep its place.
     */
    private static int lengthOf(Cost link) {
        return link.hops() < LOSSY_HOPS ? (int) Math.round(link.hops()) : (int) Math.ceil(link.hops());
    }

    /** Also after a restart, when the mesh still knows our predecessor's number. */
    private SinkAdvertisement asSink(List<Offer> heard, Optional<Position> here) {
        for (Offer offer : heard) {
            SequenceNumber needed = offer.bearing()
                    .outdated()
                    .map(SequenceNumber::next)
                    .orElse(offer.bearing().number());
            ourNumber = needed.isNewerThan(ourNumber) ? needed : ourNumber;
        }
        return new SinkAdvertisement(node.mainAddress(), ourNumber, 0, Optional.empty(), here);
    }

    private void review(Address sink, List<Offer> heard, @Nullable Offer before) {
        SinkAdvertisement told = bestTold.get(sink);
        List<Offer> usable = heard.stream()
                .filter(offer -> offer.distance() < SinkAdvertisement.LOST
                        && (!offer.relay().willingness().isNever()
                                || offer.relay().address().equals(sink)))
                .toList();
        Offer best = usable.stream()
                .filter(offer -> told == null || offer.bearing().improvesOn(told))
                .min(Comparator.comparingInt(Offer::distance)
                        .thenComparing(offer -> !offer.hasFix())
                        .thenComparingDouble(offer -> offer.cost().total()
                                * (before != null && before.relay().equals(offer.relay()) ? LOYALTY : 1)))
                .orElse(null);
        if (best != null) {
            boolean wantsBetter = usable.stream()
                    .anyMatch(offer -> offer.distance() < best.distance()
                            && offer.bearing().number().equals(best.bearing().number()));
            follow(best, told, wantsBetter || isAskedForNewer(best, heard));
        } else if (told != null) {
            if (before != null) {
                bestTold.put(sink, told, node.clock().in(REMEMBERED));
            }
            // Only while some neighbor has a way: nobody asks after a dead sink.
            if (!usable.isEmpty()) {
                bearings.add(new SinkAdvertisement(
                        sink, told.number(), SinkAdvertisement.LOST, Optional.of(told.number()), Optional.empty()));
            }
        }
    }

    /** Requests travel toward the sink alone, so that none can keep itself alive in a circle. */
    private static boolean isAskedForNewer(Offer ours, List<Offer> heard) {
        return heard.stream()
                .filter(offer -> offer.bearing().distance() > ours.distance())
                .flatMap(offer -> offer.bearing().outdated().stream())
                .anyMatch(number -> !ours.bearing().number().isNewerThan(number));
    }

    private void follow(Offer best, @Nullable SinkAdvertisement told, boolean requests) {
        SinkAdvertisement theirs = best.bearing();
        SinkAdvertisement ours = new SinkAdvertisement(
                theirs.sink(),
                theirs.number(),
                best.distance(),
                Optional.of(theirs.number()).filter(unused -> requests),
                theirs.position());
        bestTold.put(ours.sink(), told == null || ours.improvesOn(told) ? ours : told, Time.NEVER);
        if (bestTold.contains(ours.sink())) {
            chosen.put(ours.sink(), best);
            bearings.add(ours);
        }
    }
}
