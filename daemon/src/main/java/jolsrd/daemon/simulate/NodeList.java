package jolsrd.daemon.simulate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.node.Parameters;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.field.Place;
import jolsrd.sim.scenario.Topology;

/** The nodes of a topology file, in the order in which they are first named. */
final class NodeList {
    private static final int MAX_METRES = 10_000_000;

    private final Map<String, Integer> indexes = new HashMap<>();
    private final List<Object> ids = new ArrayList<>();
    private final List<Topology.Station> stations = new ArrayList<>();
    private final Map<Integer, Configuration> declaredSettings = new HashMap<>();
    private final Map<Integer, JsonValue> repeatedIds = new LinkedHashMap<>();
    private final Configuration common;
    private final Parameters commonParameters;

    NodeList(Configuration common) {
        this.common = common;
        this.commonParameters = common.parameters();
    }

    /**
     * Reads a node's entry. Maps may list a node once for each of its radios, so entries with the same id are merged,
     * and the later one wins where they differ.
     */
    void declare(JsonValue node) {
        int index = indexOf(node.get("id"));
        if (declaredSettings.containsKey(index)) {
            repeatedIds.putIfAbsent(index, node.get("id"));
        }
        Configuration settings = declaredSettings.getOrDefault(index, common);
        for (JsonValue setting : node.find("set").map(JsonValue::members).orElse(List.of())) {
            settings = settings.with(setting.name(), setting.text(), setting.place());
        }
        declaredSettings.put(index, settings);
        Topology.Station before = stations.get(index);
        stations.set(
                index,
                new Topology.Station(
                        settings.validated(node.place()).parameters(),
                        node.find("uplink").map(JsonValue::asBoolean).orElse(before.uplink()),
                        node.find("battery")
                                .map(percent -> percent.number(0, 100) / 100)
                                .orElse(before.battery()),
                        placeOf(node).or(before::place)));
    }

    private static Optional<Place> placeOf(JsonValue node) {
        return node.find("x").flatMap(x -> node.find("y").map(y -> new Place(metres(x), metres(y))));
    }

    private static double metres(JsonValue value) {
        return value.number(-MAX_METRES, MAX_METRES);
    }

    /** Returns the index of the node with this id, and adds the node if the id is new. */
    int indexOf(JsonValue value) {
        Object id = value.content() instanceof BigDecimal number
                        && number.scale() > 0
                        && number.scale() < 20
                        && number.stripTrailingZeros().scale() <= 0
                ? number.toBigInteger()
                : value.content();
        if (!(id instanceof Number || id instanceof String)) {
            throw value.error("should be a number or a string");
        }
        return indexes.computeIfAbsent(id.toString(), unused -> {
            ids.add(id);
            stations.add(new Topology.Station(commonParameters, false, 1, Optional.empty()));
            return ids.size() - 1;
        });
    }

    List<Object> ids() {
        return List.copyOf(ids);
    }

    List<Topology.Station> stations() {
        return List.copyOf(stations);
    }

    Optional<String> warning() {
        int others = repeatedIds.size() - 1;
        return repeatedIds.values().stream()
                .findFirst()
                .map(first -> first.place() + ": node " + first.text() + " is listed again"
                        + (others == 0 ? "" : ", like " + others + " more") + "; a node's entries are merged");
    }
}
