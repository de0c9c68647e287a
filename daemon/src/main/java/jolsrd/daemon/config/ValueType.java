package jolsrd.daemon.config;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The syntax of a setting's values.
 *
 * @param description the accepted values, in Markdown
 * @param parser reads the form that {@code --set} takes, and explains a refusal in an IllegalArgumentException
 * @param printer writes a value as TOML
 */
record ValueType<T>(String description, Shape shape, Function<String, T> parser, Function<T, String> printer) {
    enum Shape {
        SINGLE,
        LIST,
        TABLE,
        TABLE_OF_LISTS
    }

    boolean isTable() {
        return shape == Shape.TABLE || shape == Shape.TABLE_OF_LISTS;
    }

    boolean takesLists() {
        return shape == Shape.LIST || shape == Shape.TABLE_OF_LISTS;
    }

    T parse(String text) {
        return parser.apply(text.strip());
    }

    String print(T value) {
        return printer.apply(value);
    }

    /** Returns a type that refuses values that fail the test. The error is the value followed by {@code complaint}. */
    ValueType<T> where(Predicate<T> test, String complaint) {
        return new ValueType<>(
                description,
                shape,
                text -> {
                    T value = parse(text);
                    if (!test.test(value)) {
                        throw new IllegalArgumentException("'" + text + "' " + complaint);
                    }
                    return value;
                },
                printer);
    }

    /** Returns an optional form of this type, in which the empty string stands for no value. */
    ValueType<Optional<T>> optional() {
        return new ValueType<>(
                description,
                shape,
                text -> text.isEmpty() ? Optional.empty() : Optional.of(parse(text)),
                value -> value.map(printer).orElse("\"\""));
    }

    ValueType<List<T>> list() {
        return new ValueType<>(
                "list: " + description,
                Shape.LIST,
                text -> Stream.of(text.split(",", -1))
                        .filter(item -> !item.isBlank())
                        .map(this::parse)
                        .distinct()
                        .toList(),
                values -> values.stream().map(printer).collect(Collectors.joining(", ", "[", "]")));
    }
}
