package jolsrd.daemon.simulate;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.node.Protocol;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.TomlFile;
import jolsrd.daemon.error.OperatorError;
import jolsrd.sim.field.Setup;

/**
 * Experiments to compare: every combination of the values that are given as lists, under each variant of the settings.
 */
public final class Scenario {
    private static final int FORMAT = 1;
    private static final int MAX_CASES = 10_000;

    /** One combination, under one variant. */
    record Case(Map<ScenarioKey, Double> values, String variant, Configuration settings) {
        double get(ScenarioKey scenarioKey) {
            return values.getOrDefault(scenarioKey, scenarioKey.defaultValue());
        }

        private Duration seconds(ScenarioKey scenarioKey, double unit) {
            return Duration.ofNanos(Math.round(get(scenarioKey) * unit * 1e9));
        }

        Setup setup() {
            return new Setup(
                    (int) get(ScenarioKey.NODES),
                    get(ScenarioKey.SIDE),
                    get(ScenarioKey.RANGE),
                    get(ScenarioKey.UPLINKS),
                    get(ScenarioKey.EDGE_LOSS),
                    get(ScenarioKey.SPEED),
                    seconds(ScenarioKey.PAUSE, 1),
                    new Setup.Links(
                            get(ScenarioKey.RATE) * 1e6,
                            seconds(ScenarioKey.DELAY, 1e-3),
                            seconds(ScenarioKey.INTERNET_DELAY, 1e-3),
                            (int) get(ScenarioKey.QUEUE),
                            get(ScenarioKey.NODE_SPREAD),
                            get(ScenarioKey.LINK_SPREAD),
                            get(ScenarioKey.SIGNAL_NOISE)),
                    new Setup.Flows(
                            (int) get(ScenarioKey.FLOWS),
                            get(ScenarioKey.PACKET_RATE),
                            (int) get(ScenarioKey.PACKET_BYTES),
                            (int) get(ScenarioKey.SOURCES),
                            (int) get(ScenarioKey.SINKS)),
                    new Setup.Batteries(seconds(ScenarioKey.BATTERY_LIFE, 1), get(ScenarioKey.SEND_FACTOR)),
                    seconds(ScenarioKey.WARM_UP, 1),
                    seconds(ScenarioKey.DURATION, 1),
                    settings.parameters());
        }
    }

    private final String name;
    private final Map<ScenarioKey, List<Double>> keyValues = new LinkedHashMap<>();
    private final Map<String, Configuration> variants = new LinkedHashMap<>();
    private String title;

    /** Parses the text of a scenario. {@code name} is the file's name, for error messages. */
    public Scenario(String name, String text) {
        this.name = name;
        this.title = name;
        TomlFile file = TomlFile.parse(name, text, FORMAT, repaired -> new Scenario(name, repaired));
        List<TomlFile.Entry> entries = file.entries();
        Configuration.Builder forAll = Configuration.DEFAULTS.toBuilder();
        for (TomlFile.Entry entry : entries) {
            if (entry.path().size() > 1 && entry.path().get(0).equals("set")) {
                ConfigurationFile.apply(forAll, entry, 1);
            }
        }
        Configuration common = forAll.build();
        Map<String, Configuration.Builder> named = new LinkedHashMap<>();
        file.tablesIn("variants").forEach(variant -> named.put(variant, common.toBuilder()));
        for (TomlFile.Entry entry : entries) {
            String table = entry.path().get(0);
            if (entry.path().size() > 2 && table.equals("variants")) {
                ConfigurationFile.apply(
                        named.computeIfAbsent(entry.path().get(1), unused -> common.toBuilder()), entry, 2);
            } else if (entry.key().equals("title")) {
                title = String.join(" ", entry.texts());
            } else if (!entry.key().equals("version") && !(entry.path().size() > 1 && table.equals("set"))) {
                set(entry.key(), entry.texts(), entry.place());
            }
        }

        named.forEach((variant, settings) -> variants.put(variant, settings.build()));
        if (variants.isEmpty()) {
            variants.put("default", common);
        }
    }

    public void set(String key, List<String> texts, String place) {
        ScenarioKey scenarioKey = ScenarioKey.named(key, place);
        if (texts.isEmpty()) {
            throw new OperatorError(place + ": " + key + ": the list is empty");
        }
        keyValues.put(
                scenarioKey,
                texts.stream()
                        .map(text -> scenarioKey.parse(text.strip(), place))
                        .distinct()
                        .toList());
    }

    /**
     * Applies an assignment from {@code --set}, which is either a key of the scenario or a setting for every variant.
     */
    public void override(String assignment) {
        String[] halves = assignment.split("=", 2);
        if (halves.length == 2 && ScenarioKey.isClosestMatchFor(halves[0])) {
            set(halves[0], List.of(halves[1].split(",", -1)), "--set");
        } else {
            variants.replaceAll((variant, settings) -> settings.with(assignment));
        }
    }

    String title() {
        return title;
    }

    List<ScenarioKey> sweptKeys() {
        return keyValues.keySet().stream()
                .filter(scenarioKey ->
                        keyValues.getOrDefault(scenarioKey, List.of()).size() > 1)
                .toList();
    }

    List<Case> cases() {
        if (keyValues.values().stream().mapToDouble(List::size).reduce(variants.size(), (one, other) -> one * other)
                > MAX_CASES) {
            throw new OperatorError(name + ": its lists make more than " + MAX_CASES + " combinations");
        }
        List<Map<ScenarioKey, Double>> combinations = List.of(Map.of());
        for (Map.Entry<ScenarioKey, List<Double>> scenarioKey : keyValues.entrySet()) {
            combinations = combinations.stream()
                    .flatMap(before -> scenarioKey.getValue().stream().map(value -> {
                        Map<ScenarioKey, Double> values = new HashMap<>(before);
                        values.put(scenarioKey.getKey(), value);
                        return values;
                    }))
                    .toList();
        }
        return combinations.stream()
                .flatMap(values -> variants.entrySet().stream()
                        .map(each -> new Case(
                                values, each.getKey(), each.getValue().validated(name + ": " + each.getKey()))))
                .map(this::validated)
                .toList();
    }

    private Case validated(Case each) {
        if (each.get(ScenarioKey.SOURCES) + each.get(ScenarioKey.SINKS) > each.get(ScenarioKey.NODES)) {
            throw new OperatorError(name + ": flows.sources and flows.sinks are together more than field.nodes");
        } else if (each.settings().get(Settings.PROTOCOL) == Protocol.GEO
                && each.get(ScenarioKey.SOURCES) * each.get(ScenarioKey.SINKS) == 0) {
            throw new OperatorError(name + ": " + each.variant()
                    + ": geo routes from sources to sinks; set flows.sources and flows.sinks");
        }
        return each;
    }
}
