package jolsrd.daemon.simulate;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.Propagation;
import jolsrd.sim.scenario.Simulation;

/** A NetworkGraph of NetJSON. Its nodes and links may have all the members of the simulator's own format. */
record NetJsonMap(JsonValue graph) implements MapFormat {
    /** The shares of the packets that arrive from source to target, and on the way back. */
    private record Deliveries(double forth, double back) {
        static Deliveries symmetric(double roundTrip) {
            return new Deliveries(Math.sqrt(roundTrip), Math.sqrt(roundTrip));
        }
    }

    /** The file is a graph, or a collection of which we take the first graph. */
    static Optional<MapFormat> recognize(JsonValue root) {
        if (hasType(root, "NetworkCollection") && root.find("links").isEmpty()) {
            JsonValue collection = root.get("collection");
            return Optional.of(new NetJsonMap(collection.items().stream()
                    .filter(each -> hasType(each, "NetworkGraph"))
                    .findFirst()
                    .orElseThrow(() -> collection.error("has no NetworkGraph"))));
        } else if (hasType(root, "NetworkRoutes") && root.find("links").isEmpty()) {
            throw root.error("holds a node's routes; the simulator needs the NetworkGraph of its links");
        }
        return hasType(root, "NetworkGraph") ? Optional.of(new NetJsonMap(root)) : Optional.empty();
    }

    private static boolean hasType(JsonValue object, String type) {
        return object.find("type").filter(value -> value.text().equals(type)).isPresent();
    }

    @Override
    public List<JsonValue> nodes() {
        return graph.find("nodes").map(JsonValue::items).orElse(List.of());
    }

    @Override
    public List<Link> links() {
        return graph.get("links").items().stream().map(this::link).toList();
    }

    private Link link(JsonValue entry) {
        Deliveries deliveries = deliveriesOf(entry).orElse(new Deliveries(1, 1));
        double bitsPerSecond = property(entry, "bandwidth_mbit")
                .filter(megabits -> megabits > 0)
                .map(megabits -> megabits * 1e6)
                .orElse(Double.POSITIVE_INFINITY);
        return MeshnetLabMap.link(
                entry,
                new Propagation(deliveries.forth, Propagation.CLEAN.delay(), bitsPerSecond),
                new Propagation(deliveries.back, Propagation.CLEAN.delay(), bitsPerSecond));
    }

    /**
     * Returns a link's delivery ratios. A measured quality is preferred to the cost, because the cost hides any
     * difference between the two directions and may include penalties.
     */
    private Optional<Deliveries> deliveriesOf(JsonValue entry) {
        if (MeshnetLabMap.givesDelivery(entry)) {
            return Optional.empty();
        }
        // Maps of olsrd meshes have link_quality and neighbor_link_quality, both as the source sees them. Maps from
        // jolsrd have quality.
        return deliveryRatio(entry, "neighbor_link_quality")
                .flatMap(forth -> deliveryRatio(entry, "link_quality").map(back -> new Deliveries(forth, back)))
                .or(() -> deliveryRatio(entry, "quality").map(Deliveries::symmetric))
                .or(() -> cost(entry)
                        .filter(unused -> costsAreEtx())
                        .map(etx -> Deliveries.symmetric(1 / Math.max(1, etx))));
    }

    private String metric() {
        return graph.find("metric").map(JsonValue::text).orElse("ETX");
    }

    /** olsrd's variants are called etx_ff, etx_ffeth and the like. */
    private boolean costsAreEtx() {
        return metric().toLowerCase(Locale.ROOT).startsWith("etx");
    }

    private static Optional<Double> cost(JsonValue entry) {
        return entry.find("cost").flatMap(NetJsonMap::number);
    }

    private static Optional<Double> deliveryRatio(JsonValue entry, String name) {
        return property(entry, name).filter(value -> value > 0 && value <= 1);
    }

    /**
     * Returns a numeric property. NetJSON lets each program define its own properties, so one of an unexpected form is
     * ignored and is not an error.
     */
    private static Optional<Double> property(JsonValue entry, String name) {
        return entry.find("properties")
                .filter(properties -> properties.content() instanceof Map)
                .flatMap(properties -> properties.find(name))
                .flatMap(NetJsonMap::number);
    }

    private static Optional<Double> number(JsonValue value) {
        return value.content() instanceof BigDecimal number ? Optional.of(number.doubleValue()) : Optional.empty();
    }

    @Override
    public Optional<String> warning() {
        List<Link> links = links();
        long unusable = links.stream()
                .filter(link -> cost(link.entry()).isPresent() && link.forth().delivery() < Simulation.USABLE)
                .count();
        if (costsAreEtx() && 2 * unusable > links.size()) {
            return Optional.of(graph.place() + ": most links are too bad to use; a perfect link's cost should be 1");
        }
        String reason = costsAreEtx() ? "that are not numbers" : "by the metric '" + metric() + "'";
        return links.stream()
                .map(Link::entry)
                .filter(entry -> !MeshnetLabMap.givesDelivery(entry)
                        && deliveriesOf(entry).isEmpty())
                .flatMap(entry -> entry.find("cost").stream())
                .findFirst()
                .map(cost -> cost.place() + ": costs " + reason + " are ignored, and those links lose nothing");
    }
}
