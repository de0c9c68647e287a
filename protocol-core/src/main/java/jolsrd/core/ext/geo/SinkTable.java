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
 * Chooses our relay toward each sink.
 *
 * <p>Choosing by geographic cost alone would form a loop at a hole in the mesh. So a neighbor qualifies only if it is
 * nearer to the sink, in hops, than any distance that we have advertised under the sink's current sequence number. Of
 * those, the ones with the fewest hops are compared by cost.
 *
 * <p>A node that has no qualifying neighbor asks the sink for a new sequence number. A dead sink issues none, and so
 * disappears from all tables.
 */
final class SinkTable {
    /**
     * How long we remember our best advertisement for a sink that we have lost. It is longer than any neighbor can keep
     * our last advertisement.
     */
    private static final Duration REMEMBERED = Duration.ofMinutes(5);

    /**
     * The present relay's cost is multiplied by this, so that another must be 10 % cheaper to replace it. Otherwise
     * noise in the positions would move routes.
     */
    private static final double LOYALTY = 0.9;

    private static final double LOSSY_HOPS = 1.5;

    /** A path to a sink through one neighbor. */
    record Offer(Neighbor relay, SinkAdvertisement bearing, int distance, boolean hasFix, RelayCost cost) {}

    private final Repositories sets;
    private final LocalNode node;
    private final PerNeighborState<GeoHelloData> helloData;
    private final ExpiringMap<Address, SinkAdvertisement> bestTold;
    private Map<Address, Offer> chosen = Map.of();
    private List<SinkAdvertisement> advertisements = List.of();
    private SequenceNumber ourNumber = new SequenceNumber(0);

    SinkTable(Repositories sets, PerNeighborState<GeoHelloData> helloData) {
        this.sets = sets;
        this.node = sets.node();
        this.helloData = helloData;
        this.bestTold =
                new ExpiringMap<>(node.clock(), node.limits().quota(Limit.SINKS).asSizeLimit());
    }

    Map<Address, Offer> chosen() {
        return chosen;
    }

    List<SinkAdvertisement> advertisements() {
        return advertisements;
    }

    void review(Optional<Position> here) {
        Map<Address, List<Offer>> heard = new TreeMap<>();
        bestTold.removeIf(node::hasAddress);
        bestTold.keys().forEach(sink -> heard.put(sink, new ArrayList<>()));
        for (Neighbor neighbor : sets.neighbors().symmetric()) {
            int length = lengthOf(neighbor.bestLink().cost());
            helloData
                    .find(neighbor.address())
                    .ifPresent(data -> data.sinks()
                            .forEach((sink, bearing) -> heard.computeIfAbsent(sink, unused -> new ArrayList<>())
                                    .add(new Offer(
                                            neighbor,
                                            bearing,
                                            bearing.distance() + length,
                                            data.position().isPresent(),
                                            RelayCost.of(
                                                    here,
                                                    data.position(),
                                                    neighbor.willingness(),
                                                    bearing.position())))));
        }
        Map<Address, Offer> before = chosen;
        chosen = new TreeMap<>();
        advertisements = new ArrayList<>();
        if (node.parameters().geoRole() == GeoRole.SINK) {
            advertisements.add(asSink(heard.getOrDefault(node.mainAddress(), List.of()), here));
        }
        heard.keySet().removeIf(sink -> node.hasAddress(sink) || !sink.isRoutable());
        heard.forEach((sink, offers) -> review(sink, offers, before.get(sink)));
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
            // Ask for a new sequence number only while some neighbor has a path, so that requests for a dead sink stop.
            if (!usable.isEmpty()) {
                advertisements.add(new SinkAdvertisement(
                        sink, told.number(), SinkAdvertisement.LOST, Optional.of(told.number()), Optional.empty()));
            }
        }
    }

    /**
     * Whether a neighbor farther from the sink asks for a newer sequence number than ours. Requests are passed only
     * toward the sink, so that none can circulate for ever.
     */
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
            advertisements.add(ours);
        }
    }
}
