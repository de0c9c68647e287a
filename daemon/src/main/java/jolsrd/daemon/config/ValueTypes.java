package jolsrd.daemon.config;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jolsrd.core.Cost;
import jolsrd.daemon.text.Durations;
import jolsrd.daemon.text.Spelling;
import jolsrd.message.Address;
import jolsrd.message.Position;
import jolsrd.message.Prefix;
import org.tomlj.Toml;

/** The kinds of value that settings have. */
final class ValueTypes {
    static final ValueType<Boolean> BOOLEAN =
            new ValueType<>("`true`, `false`", ValueType.Shape.SINGLE, ValueTypes::parseBoolean, String::valueOf);

    static final ValueType<Path> PATH =
            text("a path", Path::of).where(path -> !path.toString().isEmpty(), "is not a path");

    /** The path of the key file. If the key itself is given by mistake, the error message must not repeat it. */
    static final ValueType<Path> KEY_PATH = text("a path", text -> {
        if (text.matches("(?s).*" + KeyFile.PREFIX + "[0-9]+:.*")) {
            throw new IllegalArgumentException("it should be the path of a file that holds the key, not the key");
        }
        return PATH.parse(text);
    });

    /** An interface name, checked by rules that follow the kernel's dev_valid_name. */
    static final ValueType<String> INTERFACE = text("interface name", name -> name)
            .where(name -> name.matches("[^/:,\\s\\p{Cntrl}]{1,15}"), "is not an interface name; 'ip link' lists them");

    /** An interface's name, a pattern such as wg*, or the label of an address such as eth0:1. */
    static final ValueType<String> INTERFACE_SELECTOR = text("interface name", name -> name)
            .where(
                    name -> name.matches("[^/,\\s\\p{Cntrl}]{1,15}") && !name.startsWith(":") && !name.endsWith(":"),
                    "is not an interface name; 'ip link' lists them");

    static final ValueType<Duration> INTERVAL = duration(Duration.ofMillis(100), Duration.ofMinutes(20));

    /** The upper limit is near the longest validity that a message can express. */
    static final ValueType<Duration> VALIDITY = duration(Duration.ofMillis(100), Duration.ofMinutes(66));

    static final ValueType<Address> ADDRESS = text("address", Address::parse)
            .where(Address::isRoutable, "is a loopback, link-local, multicast or reserved address");

    static final ValueType<Prefix> PREFIX = text("prefix", Prefix::parse)
            .where(Prefix::isRoutable, "is a loopback, link-local, multicast or reserved network");

    static final ValueType<Target> TARGET = text("`host[:port]`", Target::parse);

    static final ValueType<Cost> COST = cost(0);

    private ValueTypes() {}

    static ValueType<Cost> cost(int least) {
        return new ValueType<>(
                least + " to 500",
                ValueType.Shape.SINGLE,
                text -> {
                    if (!text.matches("[0-9]{1,3}(\\.[0-9]*)?")
                            || Double.parseDouble(text) > 500
                            || Double.parseDouble(text) < least) {
                        throw new IllegalArgumentException(
                                "'" + text + "' is not a number of hops from " + least + " to 500");
                    }
                    return Cost.ofHops(Math.round(Double.parseDouble(text) * 100) / 100.0);
                },
                cost -> BigDecimal.valueOf(Math.round(cost.hops() * 100), 2)
                        .stripTrailingZeros()
                        .toPlainString());
    }

    /** Returns the type of a table, which is written as "name=value,name=value". */
    static <K extends Comparable<K>, V> ValueType<Map<K, V>> table(ValueType<K> names, ValueType<V> values) {
        return new ValueType<>(
                "table: " + names.description() + " = " + values.description(),
                ValueType.Shape.TABLE,
                text -> {
                    Map<K, V> table = new TreeMap<>();
                    for (String entry :
                            text(names.description(), each -> each).list().parse(text)) {
                        String[] halves = entry.split("=", 2);
                        if (halves.length < 2) {
                            throw new IllegalArgumentException("'" + entry + "' should be NAME=VALUE");
                        }
                        table.put(names.parse(halves[0]), values.parse(halves[1]));
                    }
                    return table;
                },
                table -> table.entrySet().stream()
                        .map(entry -> names.print(entry.getKey()) + " = " + values.print(entry.getValue()))
                        .collect(Collectors.joining(", ", "{", "}")));
    }

    /**
     * Returns the type of a table whose entries each have a key of their own, made by filling in the placeholders of
     * {@code key}. It reads one entry at a time, as "name=value". A name has a word for each placeholder.
     */
    static <K extends Comparable<K>, V> ValueType<Map<K, V>> entries(
            String key, Function<String, K> names, ValueType<V> values) {
        return new ValueType<>(
                values.description(),
                values.takesLists() ? ValueType.Shape.TABLE_OF_LISTS : ValueType.Shape.TABLE,
                text -> {
                    int equals = text.lastIndexOf('=');
                    return Map.of(names.apply(text.substring(0, equals)), values.parse(text.substring(equals + 1)));
                },
                table -> new TreeMap<>(table)
                        .entrySet().stream()
                                .map(entry -> fillIn(key, entry.getKey().toString()) + " = "
                                        + values.print(entry.getValue()) + "\n")
                                .collect(Collectors.joining()));
    }

    private static String fillIn(String key, String name) {
        Iterator<String> words = List.of(name.split(" ")).iterator();
        return Pattern.compile(Setting.PLACEHOLDER).matcher(key).replaceAll(placeholder -> {
            String word = words.next();
            return Matcher.quoteReplacement(word.matches("[A-Za-z0-9_-]+") ? word : quoted(word));
        });
    }

    static ValueType<List<Address>> onePerFamily(ValueType<Address> address) {
        return address.list()
                .where(
                        addresses -> addresses.stream()
                                        .map(Address::family)
                                        .distinct()
                                        .count()
                                == addresses.size(),
                        "has two addresses of one family; keep one");
    }

    static ValueType<Double> fraction() {
        return new ValueType<>(
                "0 to 1",
                ValueType.Shape.SINGLE,
                text -> {
                    if (!(decimal(text) >= 0 && decimal(text) <= 1)) {
                        throw new IllegalArgumentException("'" + text + "' is not a number from 0 to 1");
                    }
                    return Math.abs(decimal(text));
                },
                value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    /** A value that is a string in TOML, and whose {@code toString} can be read back. */
    static <T> ValueType<T> text(String description, Function<String, T> parser) {
        return new ValueType<>(description, ValueType.Shape.SINGLE, parser, value -> quoted(value.toString()));
    }

    static ValueType<Integer> integer(int least, int greatest) {
        return new ValueType<>(
                least == greatest ? Integer.toString(least) : least + " to " + greatest,
                ValueType.Shape.SINGLE,
                text -> {
                    if (!text.matches("-?[0-9]{1,18}")
                            || Long.parseLong(text) < least
                            || Long.parseLong(text) > greatest) {
                        throw new IllegalArgumentException(
                                "'" + text + "' is not a whole number from " + least + " to " + greatest);
                    }
                    return Integer.parseInt(text);
                },
                String::valueOf);
    }

    static ValueType<Duration> duration(Duration least, Duration greatest) {
        String range = Durations.format(least) + " to " + Durations.format(greatest);
        return new ValueType<Duration>(
                        range, ValueType.Shape.SINGLE, Durations::parse, span -> quoted(Durations.format(span)))
                .where(span -> span.compareTo(least) >= 0 && span.compareTo(greatest) <= 0, "is outside " + range);
    }

    static ValueType<String> choice(String... names) {
        return choice(List.of(names), name -> name);
    }

    /** Returns a type whose values are the enum's constants, written in lower case and with hyphens. */
    static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        return choice(
                List.of(type.getEnumConstants()),
                value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    static <T> ValueType<T> choice(List<T> values, Function<T, String> nameOf) {
        List<String> names = values.stream().map(nameOf).toList();
        return new ValueType<>(
                "`" + String.join("`, `", names) + "`",
                ValueType.Shape.SINGLE,
                text -> {
                    int index = names.indexOf(text.toLowerCase(Locale.ROOT));
                    if (index < 0) {
                        throw new IllegalArgumentException("'" + text + "' is not one of " + String.join(", ", names)
                                + "; did you mean '" + Spelling.nearest(text, names) + "'?");
                    }
                    return values.get(index);
                },
                value -> quoted(nameOf.apply(value)));
    }

    private static String quoted(String text) {
        return "\"" + Toml.tomlEscape(text) + "\"";
    }

    static ValueType<Integer> kilobits() {
        return new ValueType<>(
                "0.001 to 1000000",
                ValueType.Shape.SINGLE,
                text -> {
                    double megabits = decimal(text);
                    if (!(megabits >= 0.001 && megabits <= 1e6)) {
                        throw new IllegalArgumentException(
                                "'" + text + "' is not a number of Mbit/s from 0.001 to 1000000");
                    }
                    return (int) Math.round(megabits * 1000);
                },
                kilobits -> BigDecimal.valueOf(kilobits, 3).stripTrailingZeros().toPlainString());
    }

    static ValueType<Optional<Position>> position() {
        return new ValueType<>(
                "[latitude, longitude]",
                ValueType.Shape.LIST,
                text -> {
                    String[] halves = text.split(",", -1);
                    if (!text.isEmpty()
                            && (halves.length != 2 || Double.isNaN(decimal(halves[0]) + decimal(halves[1])))) {
                        throw new IllegalArgumentException(
                                "'" + text + "' should be degrees north and east, such as 52.52, 13.405");
                    }
                    return text.isEmpty()
                            ? Optional.empty()
                            : Optional.of(Position.ofDegrees(decimal(halves[0]), decimal(halves[1])));
                },
                place -> place.map(each -> String.format(Locale.ROOT, "[%.7f, %.7f]", each.north(), each.east()))
                        .orElse("[]"));
    }

    /** Parses a decimal number, or returns NaN if the text is not one. */
    private static double decimal(String text) {
        return text.strip().matches("[-+]?[0-9]+(\\.[0-9]*)?([eE]-?[0-9]+)?") ? Double.parseDouble(text) : Double.NaN;
    }

    /**
     * Parses a boolean. The error's hint goes by meaning and not by the nearest spelling, because by its letters "off"
     * is as near to "true" as to "false".
     */
    private static boolean parseBoolean(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (word.equals("true") || word.equals("false")) {
            return word.equals("true");
        }
        String hint = word.matches("y|yes|on|1|enabled?")
                ? "; write true"
                : word.matches("n|no|off|0|disabled?") ? "; write false" : "";
        throw new IllegalArgumentException("'" + text + "' is not one of true, false" + hint);
    }
}
