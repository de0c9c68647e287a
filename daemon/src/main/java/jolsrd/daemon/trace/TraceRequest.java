package jolsrd.daemon.trace;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.show.NameDirectory;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.text.Spelling;
import jolsrd.message.Address;

/**
 * What a reader wants to see, as it travels over the control socket. An empty list selects everything.
 *
 * @param names nodes that were given by name, which only the daemon can {@linkplain #withNamesLookedUp look up}
 */
public record TraceRequest(boolean json, List<TraceEvent.Kind> kinds, List<Address> nodes, List<String> names) {
    public static final String PREFIX = "trace ";

    /** With more nodes, the request would exceed the control socket's limit on the length of a line. */
    private static final int MAX_NODES = 16;

    private static final int MAX_NODE_LIST_LENGTH = 900;

    public static TraceRequest of(boolean json, List<String> kinds, List<String> nodes) {
        Map<Boolean, List<String>> byIsName =
                nodes.stream().distinct().collect(Collectors.partitioningBy(NameDirectory::isName));
        TraceRequest request = new TraceRequest(
                json,
                parsed(kinds, TraceRequest::kind),
                parsed(byIsName.getOrDefault(false, List.of()), TraceRequest::address),
                byIsName.getOrDefault(true, List.of()));
        if (request.nodes.size() + request.names.size() > MAX_NODES) {
            throw new OperatorError("name at most " + MAX_NODES + " nodes");
        } else if (request.nodeList().length() > MAX_NODE_LIST_LENGTH) {
            throw new OperatorError("--node: these names are too long together; give some of the nodes by address");
        }
        return request;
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
                + nodeList();
    }

    private String nodeList() {
        return Stream.concat(nodes.stream().map(Address::toString), names.stream())
                .collect(Collectors.joining(","));
    }

    /** Replaces each name by its addresses, in both families. The trace keeps to them if the node is renamed. */
    public TraceRequest withNamesLookedUp(StateSource daemon) throws InterruptedException {
        List<Address> named = NameDirectory.lookUp(names, daemon);
        return new TraceRequest(
                json, kinds, Stream.concat(nodes.stream(), named.stream()).toList(), List.of());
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
