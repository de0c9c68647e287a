package jolsrd.daemon.simulate;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.Propagation;

/** meshnet-lab's JSON, with our additions. It is the simulator's own format. */
record MeshnetLabMap(JsonValue root) implements MapFormat {
    private static final int FORMAT = 1;
    private static final int MAX_DELAY_MILLIS = 60_000;

    MeshnetLabMap {
        // Check only a numeric version. NetJSON has links of the same form, and its "version" is a string that gives a
        // daemon's version.
        root.find("version")
                .filter(version -> version.content() instanceof BigDecimal number && number.doubleValue() > FORMAT)
                .ifPresent(version -> {
                    throw version.error(version.text() + " needs a newer jolsrd");
                });
    }

    @Override
    public List<JsonValue> nodes() {
        return root.find("nodes").map(JsonValue::items).orElse(List.of());
    }

    @Override
    public List<Link> links() {
        return root.get("links").items().stream()
                .map(entry -> link(entry, Propagation.CLEAN, Propagation.CLEAN))
                .toList();
    }

    /** Reads a link. Values that the entry omits are taken from {@code forth} and {@code back}. */
    static Link link(JsonValue entry, Propagation forth, Propagation back) {
        return new Link(
                entry,
                entry.get("source"),
                entry.get("target"),
                propagation(entry, "source_tq", forth),
                propagation(entry, "target_tq", back));
    }

    private static Propagation propagation(JsonValue entry, String delivery, Propagation otherwise) {
        return new Propagation(
                entry.find(delivery).map(value -> value.number(0, 1)).orElse(otherwise.delivery()),
                entry.find("delay_ms").map(MeshnetLabMap::delay).orElse(otherwise.delay()),
                entry.find("bandwidth_mbit").map(MeshnetLabMap::bitsPerSecond).orElse(otherwise.bitsPerSecond()));
    }

    private static Duration delay(JsonValue millis) {
        return Duration.ofNanos(Math.round(millis.number(0, MAX_DELAY_MILLIS) * 1e6));
    }

    private static double bitsPerSecond(JsonValue megabits) {
        if (megabits.number(0, 1_000_000) < 0.001) {
            throw megabits.error("should be at least 0.001; for a dead link, set source_tq and target_tq to 0");
        }
        return megabits.number(0, 1_000_000) * 1e6;
    }

    static boolean givesDelivery(JsonValue entry) {
        return entry.find("source_tq").isPresent() || entry.find("target_tq").isPresent();
    }

    @Override
    public Optional<String> warning() {
        return root.get("links").items().stream()
                .filter(entry -> !givesDelivery(entry))
                .flatMap(entry -> entry.find("cost").stream())
                .findFirst()
                .map(cost -> cost.place() + ": costs are ignored; if this is NetJSON, add \"type\": \"NetworkGraph\"");
    }
}
