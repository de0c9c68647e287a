package jolsrd.daemon.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import jolsrd.daemon.text.Durations;
import jolsrd.daemon.text.Spelling;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.tomlj.Toml;

/** The kinds of value that settings have. */
final class ValueTypes {
    static final ValueType<Boolean> BOOLEAN = new ValueType<>(
            "`true`, `false`",
            false,
            text -> choice("true", "false").parse(text).equals("true"),
            String::valueOf);

    static final ValueType<Path> PATH =
            text("a path", Path::of).where(path -> !path.toString().isEmpty(), "is not a path");

    /** As the kernel's dev_valid_name has it. */
    static final ValueType<String> INTERFACE = text("interface names", name -> name)
            .where(name -> name.matches("[^/:\\s\\p{Cntrl}]{1,15}"), "is not an interface name; 'ip link' lists them");

    static final ValueType<Address> ADDRESS = text("addresses", Address::parse)
            .where(Address::isRoutable, "is a loopback, link-local, multicast or reserved address");

    static final ValueType<Prefix> PREFIX = text("prefixes", Prefix::parse)
            .where(Prefix::isRoutable, "is a loopback, link-local, multicast or reserved network");

    private ValueTypes() {}

    /** A value that is a string in TOML, and whose {@code toString} can be read back. */
    static <T> ValueType<T> text(String description, Function<String, T> parser) {
        return new ValueType<>(description, false, parser, value -> quoted(value.toString()));
    }

    static ValueType<Integer> integer(int least, int greatest) {
        return new ValueType<>(
                least + " to " + greatest,
                false,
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
        return new ValueType<Duration>(range, false, Durations::parse, span -> quoted(Durations.format(span)))
                .where(span -> span.compareTo(least) >= 0 && span.compareTo(greatest) <= 0, "is outside " + range);
    }

    static ValueType<String> choice(String... names) {
        return choice(List.of(names), name -> name);
    }

    /** The constants in lower case, with hyphens. */
    static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        return choice(
                List.of(type.getEnumConstants()),
                value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    private static <T> ValueType<T> choice(List<T> values, Function<T, String> nameOf) {
        List<String> names = values.stream().map(nameOf).toList();
        return new ValueType<>(
                "`" + String.join("`, `", names) + "`",
                false,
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
}
