package jolsrd.daemon.trace;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.text.Spelling;
import jolsrd.message.Address;

/** What a reader wants to see, as it travels over the control socket. An empty list selects everything. */
public record TraceRequest(boolean json, List<TraceEvent.Kind> kinds, List<Address> nodes) {
    public static final String PREFIX = "trace ";

    /** With more nodes, the request would exceed the control socket's limit on the length of a line. */
    private static final int MAX_NODES = 16;

    public TraceRequest {
        if (nodes.size() > MAX_NODES) {
            throw new OperatorError("name at most " + MAX_NODES + " nodes");
        }
    }

    public static TraceRequest of(boolean json, List<String> kinds, List<String> nodes) {
        return new TraceRequest(json, parsed(kinds, TraceRequest::kind), parsed(nodes, TraceRequest::address));
    }

    public static TraceRequest parse(String line) {
        String[] words = line.split(" ", -1);
        if (words.length != 4) {
            throw new OperatorError("the daemon does not know this request; is it older than the command?");
        }
        return of(words[1].equals("json"), List.of(words[2].split(",", -1)), List.of(words[3].split(",", -1)));
    }

    public String toLine() {
        return PREFIX + (json ? "json " : "text ")
                + kinds.stream().map(Fields::nameOf).collect(Collectors.joining(",")) + " "
                + nodes.stream().map(Address::toString).collect(Collectors.joining(","));
    }

    boolean selects(TraceEvent event) {
        return (kinds.isEmpty() || kinds.contains(event.kind()))
                && (nodes.isEmpty() || !Collections.disjoint(nodes, event.nodes()));
    }

    private static <T> List<T> parsed(List<String> words, Function<String, T> parser) {
        return words.stream()
                .filter(word -> !word.isEmpty())
                .map(parser)
                .distinct()
                .toList();
    }

    private static TraceEvent.Kind kind(String name) {
        List<String> names =
                Stream.of(TraceEvent.Kind.values()).map(Fields::nameOf).toList();
        if (!names.contains(name)) {
            throw new OperatorError(
                    "--kind: there is no '" + name + "'; did you mean '" + Spelling.nearest(name, names) + "'?");
        }
        return TraceEvent.Kind.valueOf(name.toUpperCase(Locale.ROOT));
    }

    private static Address address(String text) {
        try {
            return Address.parse(text);
        } catch (IllegalArgumentException e) {
            throw new OperatorError("--node: " + e.getMessage());
        }
    }
}
