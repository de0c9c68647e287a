package jolsrd.daemon.simulate;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.Limit;
import jolsrd.daemon.config.SettingCatalog;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.Durations;
import jolsrd.daemon.text.Spelling;

/** A key of a scenario file, other than the settings (docs/simulator.md). */
enum ScenarioKey {
    NODES("field.nodes", 50, 2, 2000),
    SIDE("field.side", 1000, 1, 1e6),
    RANGE("field.range", 250, 1, 1e6),
    UPLINKS("field.uplinks", 0, 0, 1),
    SPEED("movement.speed", 0, 0, 1000),
    PAUSE("movement.pause", 0, 0, 86_400),
    RATE("links.mbit", 2, 0.001, 10_000),
    DELAY("links.delay-ms", 1, 0, 10_000),
    INTERNET_DELAY("links.internet-delay-ms", 40, 0, 10_000),
    EDGE_LOSS("links.edge-loss", 0, 0, 1),
    NODE_SPREAD("links.node-spread", 0, 0, 1),
    LINK_SPREAD("links.link-spread", 0, 0, 1),
    SIGNAL_NOISE("links.signal-noise", 2, 0, 30),
    BATTERY_LIFE("battery.life", 0, 0, 1e7),
    SEND_FACTOR("battery.send-factor", 5, 1, 1000),
    QUEUE("links.queue", 50, 1, 100_000),
    FLOWS("flows.count", 10, 0, 10_000),
    SOURCES("flows.sources", 0, 0, 2000),
    SINKS("flows.sinks", 0, 0, Limit.SINKS.most()),
    PACKET_RATE("flows.packets-a-second", 10, 0.001, 10_000),
    PACKET_BYTES("flows.bytes", 512, 1, 65_535),
    WARM_UP("warm-up", 30, 0, 1e6),
    DURATION("duration", 120, 1, 1e6),
    SEEDS("seeds", 5, 1, 1000);

    private final String key;
    private final double defaultValue;
    private final double min;
    private final double max;

    ScenarioKey(String key, double defaultValue, double min, double max) {
        this.key = key;
        this.defaultValue = defaultValue;
        this.min = min;
        this.max = max;
    }

    /** Whether a possibly misspelt key is closer in spelling to a scenario key than to any setting. */
    static boolean isClosestMatchFor(String key) {
        List<String> keys = Stream.of(values()).map(ScenarioKey::key).toList();
        return !SettingCatalog.knows(key)
                && keys.contains(Spelling.nearest(
                        key,
                        Stream.concat(keys.stream(), SettingCatalog.keys().stream())
                                .toList()));
    }

    static ScenarioKey named(String key, String place) {
        List<String> keys = Stream.of(values()).map(ScenarioKey::key).toList();
        if (!keys.contains(key)) {
            throw new OperatorError(
                    place + ": unknown key '" + key + "'; did you mean '" + Spelling.nearest(key, keys) + "'?");
        }
        return values()[keys.indexOf(key)];
    }

    String key() {
        return key;
    }

    /** Returns a short form of the key, for a column heading. */
    String label() {
        return key.replaceAll("^(field|movement|links)\\.", "").replaceAll("[.-]", "_");
    }

    double defaultValue() {
        return defaultValue;
    }

    /** Parses a value. A time may have a unit, and is returned in seconds. */
    double parse(String text, String place) {
        boolean isTime = Set.of(WARM_UP, DURATION, PAUSE, BATTERY_LIFE).contains(this);
        boolean isWhole =
                Set.of(NODES, QUEUE, FLOWS, SOURCES, SINKS, PACKET_BYTES, SEEDS).contains(this);
        double value;
        try {
            // Parse a bare number of seconds here, since the longest times have more digits than Durations accepts.
            boolean isNumber = !isTime || text.matches("[0-9]+");
            value = isNumber
                    ? new BigDecimal(text).doubleValue()
                    : Durations.parse(text).toMillis() / 1000.0;
        } catch (IllegalArgumentException e) {
            value = Double.NaN;
        }
        if (!(value >= min && value <= max) || (isWhole && value != Math.rint(value))) {
            throw new OperatorError("%s: %s: '%s' should be %s from %s to %s"
                    .formatted(
                            place,
                            key,
                            text,
                            isTime ? "a time in seconds" : isWhole ? "a whole number" : "a number",
                            plainDecimal(min),
                            plainDecimal(max)));
        }
        return value;
    }

    static BigDecimal plainDecimal(double value) {
        return new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }
}
