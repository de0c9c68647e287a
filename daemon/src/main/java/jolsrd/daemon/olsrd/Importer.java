package jolsrd.daemon.olsrd;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.Durations;
import jolsrd.message.Address;
import jolsrd.message.Hna;

/** Translates olsrd's statements into our settings, and keeps a list of those that it cannot translate. */
public final class Importer {
    private static final String NO_EQUIVALENT = "jolsrd has no such setting";

    private final Set<String> interfaces = new LinkedHashSet<>();
    private final Set<String> announced = new LinkedHashSet<>();
    private final Map<String, String> intervals = new HashMap<>();
    private final List<Omission> omissions = new ArrayList<>();

    // Start from olsrd's defaults.
    private final Configuration.Builder settings =
            Configuration.DEFAULTS.with("version=1").with("dialect=olsrd-lq").with("address-families=ipv4").toBuilder();

    /** The statements of InterfaceDefaults that no interface has used yet, by their keywords. */
    private final Map<String, List<Statement>> defaults;

    /** The cost that InterfaceDefaults gives to every interface. */
    private Optional<String> defaultCost = Optional.empty();

    private record Omission(Statement statement, String reason) {}

    public Importer(List<Statement> file) {
        defaults = file.stream()
                .filter(each -> each.keyword().equals("InterfaceDefaults"))
                .flatMap(each -> each.block().stream())
                .collect(Collectors.groupingBy(Statement::keyword, LinkedHashMap::new, Collectors.toList()));
        for (Statement statement : file) {
            translateOrRecordOmission(statement, () -> translateGlobal(statement));
        }
        setList("interfaces", interfaces);
        setList("announce", announced);
        // olsrd ignores LinkQualityAlgorithm at LinkQualityLevel 0, but we would refuse that combination.
        Configuration found = settings.build();
        if (found.get(Settings.DIALECT) == DialectName.RFC3626
                && found.get(Settings.LQ_ALGORITHM) != LqAlgorithm.ETX_FF) {
            set("lq-algorithm", "etx-ff");
        }
        if (interfaces.isEmpty()) {
            useDefaults(Set.of());
        }
    }

    private void translateGlobal(Statement statement) {
        switch (statement.keyword()) {
            case "IpVersion" -> set("address-families", "ipv" + statement.value());
            case "MainIp" -> set("main-address", statement.value());
            case "Willingness" -> set("willingness", statement.value());
            case "MprCoverage" -> set("mpr-coverage", statement.value());
            case "UseHysteresis" -> set("hysteresis", mapValue(statement, Map.of("yes", "true", "no", "false")));
            case "TcRedundancy" ->
                set("advertise", mapValue(statement, Map.of("0", "selectors", "1", "relays", "2", "all")));
            case "LinkQualityLevel" -> translateLinkQualityLevel(statement);
            case "LinkQualityAlgorithm" ->
                set(
                        "lq-algorithm",
                        mapValue(
                                statement,
                                Map.of(
                                        "etx_ff",
                                        "etx-ff",
                                        "etx_float",
                                        "etx-ff",
                                        "etx_fpm",
                                        "etx-ff",
                                        "etx_ffeth",
                                        "etx-ffeth",
                                        "etx_ffeth_nl80211",
                                        "etx-ffeth")));
            case "RtTable" -> set("route.table", statement.value().replace("auto", "254"));
            case "RtProto" -> set("route.protocol", statement.value());
            case "FIBMetricDefault" -> set("route.metric", statement.value());
            case "Hna4", "Hna6" -> translateHna(statement);
            case "Interface" -> translateInterface(statement);
            case "InterfaceDefaults" -> {} // useDefaults() translates these along with the interfaces
            case "LoadPlugin" -> throw new IllegalArgumentException("jolsrd has no plugins, but relays their messages");
            default -> throw new IllegalArgumentException(NO_EQUIVALENT);
        }
    }

    private void translateLinkQualityLevel(Statement statement) {
        set("dialect", mapValue(statement, Map.of("0", "rfc3626", "2", "olsrd-lq")));
        set("metric", statement.value().equals("0") ? "hops" : "etx");
    }

    /** Each network is "address/length", or an address and then a netmask or a length. */
    private void translateHna(Statement statement) {
        Deque<String> words = new ArrayDeque<>(List.of(
                String.join(" ", statement.values()).replaceAll(" ?/ ?", "/").split(" ")));
        words.removeIf(String::isEmpty);
        while (!words.isEmpty()) {
            String first = words.remove();
            String text = first.contains("/") || words.isEmpty() ? first : first + "/" + words.remove();
            translateOrRecordOmission(
                    new Statement(statement.line(), statement.keyword(), List.of(text), List.of()),
                    () -> append("announce", announced, prefix(text)));
        }
    }

    private static String prefix(String text) {
        String[] parts = text.split("/", 2);
        if (parts.length == 1 || !parts[1].contains(".")) {
            return text;
        }
        return new Hna.Entry(Address.parse(parts[0]), Address.parse(parts[1]))
                .prefix()
                .orElseThrow(() -> new IllegalArgumentException("the network has host bits, or its mask has holes"))
                .toString();
    }

    private void translateInterface(Statement statement) {
        for (String name : statement.values()) {
            translateOrRecordOmission(
                    new Statement(statement.line(), statement.keyword(), List.of(name), List.of()),
                    () -> append("interfaces", interfaces, name));
        }
        List<String> names =
                statement.values().stream().filter(interfaces::contains).toList();
        Set<String> overridden = statement.block().stream()
                .map(Statement::keyword)
                .filter(keyword -> keyword.endsWith("Interval"))
                .collect(Collectors.toSet());
        useDefaults(overridden);
        translateInterfaceBlock(statement.block())
                .or(() -> defaultCost)
                .ifPresent(cost -> names.forEach(name -> translateOrRecordOmission(
                        new Statement(statement.line(), statement.keyword(), List.of(name), List.of()),
                        () -> set("cost.interface." + name, cost))));
    }

    /** Translates the statements of InterfaceDefaults that are not overridden, each only once for all interfaces. */
    private void useDefaults(Set<String> overridden) {
        for (String keyword : List.copyOf(defaults.keySet())) {
            if (!overridden.contains(keyword)) {
                Optional<String> cost = translateInterfaceBlock(requireNonNull(defaults.remove(keyword)));
                defaultCost = cost.isPresent() ? cost : defaultCost;
            }
        }
    }

    /** Returns the cost that the statements give to an interface as a whole. */
    private Optional<String> translateInterfaceBlock(List<Statement> block) {
        Deque<String> costs = new ArrayDeque<>();
        block.forEach(each -> translateOrRecordOmission(each, () -> translateInterfaceOption(each, costs::add)));
        return Optional.ofNullable(costs.peekLast());
    }

    private void translateInterfaceOption(Statement statement, Consumer<String> interfaceCost) {
        switch (statement.keyword()) {
            case "HelloInterval" -> translateInterval("hello-interval", statement.value());
            case "TcInterval" -> translateInterval("tc-interval", statement.value());
            case "LinkQualityMult" -> translateLinkQualityMult(statement.values(), interfaceCost);
            case "MidInterval", "HnaInterval" -> throw new IllegalArgumentException("these messages go with the TC");
            case "HelloValidityTime", "TcValidityTime", "MidValidityTime", "HnaValidityTime" ->
                throw new IllegalArgumentException("validity follows from the interval and the links' quality");
            default -> throw new IllegalArgumentException(NO_EQUIVALENT);
        }
    }

    private void translateInterval(String key, String seconds) {
        String earlier = intervals.get(key);
        if (earlier != null && !Durations.parse(earlier).equals(Durations.parse(seconds))) {
            throw new IllegalArgumentException("all interfaces share one interval, and the first has " + earlier);
        }
        set(key, seconds);
        intervals.put(key, seconds);
    }

    /**
     * Translates LinkQualityMult into an added cost. On a perfect link, multiplying the quality by m has the same
     * effect as adding 1/m - 1 hops.
     */
    private void translateLinkQualityMult(List<String> values, Consumer<String> interfaceCost) {
        if (values.size() != 2 || !values.get(1).matches("1(\\.0*)?|0?\\.0*[1-9][0-9]*")) {
            throw new IllegalArgumentException(
                    "it should have an address or 'default', and a factor above 0 and at most 1");
        }
        String cost = String.format(Locale.ROOT, "%.2f", 1 / Double.parseDouble(values.get(1)) - 1);
        if (values.get(0).equals("default")) {
            validate("cost.interface", "any=" + cost);
            interfaceCost.accept(cost);
        } else {
            set("cost.neighbor." + values.get(0), cost);
        }
    }

    private static String mapValue(Statement statement, Map<String, String> choices) {
        String choice = choices.get(statement.value());
        if (choice == null) {
            throw new IllegalArgumentException(
                    "the value should be one of " + String.join(", ", new TreeSet<>(choices.keySet())));
        }
        return choice;
    }

    private static void append(String key, Set<String> list, String item) {
        validate(key, item);
        list.add(item);
    }

    private static void validate(String key, String value) {
        Configuration.DEFAULTS.toBuilder().set(key, value, "");
    }

    private void setList(String key, Set<String> list) {
        if (!list.isEmpty()) {
            set(key, String.join(",", list));
        }
    }

    private void set(String key, String value) {
        settings.set(key, value, "");
    }

    private void translateOrRecordOmission(Statement statement, Runnable translation) {
        try {
            translation.run();
        } catch (IllegalArgumentException | OperatorError e) {
            omissions.add(new Omission(statement, String.valueOf(e.getMessage()).replaceFirst("^: ", "")));
        }
    }

    /** Returns the settings as TOML, followed by comments that list the statements that could not be translated. */
    public String toToml() {
        String left = omissions.stream()
                .distinct()
                .sorted(Comparator.comparingInt(each -> each.statement().line()))
                .map(each -> ("#   line " + each.statement().line() + ", " + each.statement() + ": " + each.reason())
                                .replaceAll("\\p{Cntrl}", " ")
                        + "\n")
                .collect(Collectors.joining());
        return settings.build().givenToToml()
                + (left.isEmpty() ? "" : "\n# Not carried over from olsrd's configuration:\n" + left);
    }
}
