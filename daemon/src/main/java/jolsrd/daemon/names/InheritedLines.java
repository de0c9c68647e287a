package jolsrd.daemon.names;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/**
 * The lines about other nodes that an earlier jolsrd or olsrd left in a file. Each node's lines stay until we have
 * heard its names ourselves, which among olsrd nodes takes minutes.
 */
final class InheritedLines {
    /** A node's names may arrive before its MID and HNA, without which some of its lines are missing. */
    private static final Duration LEARNING_TIME = Duration.ofSeconds(30);

    private final Map<Address, List<String>> lines = new HashMap<>();
    private @Nullable Time start;

    /**
     * Takes the lines that match {@code form}, which has a group named "node". {@code check} throws an
     * IllegalArgumentException for a line that we would not have written ourselves.
     */
    InheritedLines(String text, Pattern form, Consumer<Matcher> check) {
        text.lines().map(form::matcher).filter(Matcher::matches).forEach(line -> addIfValid(line, check));
    }

    private void addIfValid(Matcher line, Consumer<Matcher> check) {
        Address node;
        try {
            check.accept(line);
            node = Address.parse(line.group("node"));
        } catch (IllegalArgumentException e) {
            return;
        }
        lines.computeIfAbsent(node, unused -> new ArrayList<>()).add(line.group());
    }

    /**
     * Returns the lines of all nodes, in the order of their addresses. {@code heard} has an entry for each node whose
     * names we hold. The lines of a node that stays unheard go once {@code validity} has passed.
     */
    String mergedWith(Map<Address, List<String>> heard, Time now, Duration validity) {
        if (start == null) {
            start = now;
        }
        Duration age = now.since(start);
        if (age.compareTo(validity) >= 0) {
            lines.clear();
        }
        boolean isLearning = age.compareTo(LEARNING_TIME) < 0;
        lines.entrySet().removeIf(inherited -> {
            List<String> current = heard.get(inherited.getKey());
            return current != null
                    && !(isLearning && Set.copyOf(inherited.getValue()).containsAll(current));
        });
        SortedMap<Address, List<String>> all = new TreeMap<>(heard);
        all.putAll(lines);
        StringBuilder text = new StringBuilder();
        all.values().forEach(ofNode -> ofNode.forEach(line -> text.append(line).append('\n')));
        return text.toString();
    }
}
