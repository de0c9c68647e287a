package jolsrd.daemon.info;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jolsrd.daemon.text.JsonValue;

/** The replies of a real olsrd, and comparisons of a reply's form with theirs. */
public final class RecordedReplies {
    private RecordedReplies() {}

    public static String read(String name) throws IOException {
        return Files.readString(Path.of("src/test/resources/olsrd-info", name));
    }

    /** Lists each field's path and type, in order. The items of a list count as one. */
    public static List<String> fieldsOf(String json) {
        return fieldsOf("", JsonValue.parse("reply", json)).distinct().toList();
    }

    private static Stream<String> fieldsOf(String path, JsonValue value) {
        Object content = value.content();
        if (content instanceof Map) {
            return Stream.concat(
                    Stream.of(path + " object"),
                    value.members().stream().flatMap(each -> fieldsOf(path + "." + each.name(), each)));
        } else if (content instanceof List) {
            return Stream.concat(
                    Stream.of(path + " list"), value.items().stream().flatMap(each -> fieldsOf(path + "[]", each)));
        } else if (content instanceof BigDecimal number) {
            return Stream.of(path + " number with " + number.scale() + " decimals");
        }
        return Stream.of(path + (content instanceof Boolean ? " boolean" : content == null ? " null" : " string"));
    }

    /** Returns a reply's HTTP headers, without the values that differ from one reply to the next. */
    public static List<String> headersOf(String reply) {
        return reply.lines()
                .takeWhile(line -> !line.isEmpty() && reply.startsWith("HTTP/"))
                .map(line -> line.replaceFirst("^(Date: )\\w{3}, \\d\\d \\w{3} \\d{4} [\\d:]{8} GMT$", "$1")
                        .replaceFirst("^(Content-Length: )\\d+ *$", "$1"))
                .toList();
    }
}
