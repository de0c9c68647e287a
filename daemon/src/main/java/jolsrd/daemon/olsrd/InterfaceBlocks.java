package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the interfaces that the file names, and the statements that apply to each. */
final class InterfaceBlocks {
    /** The name of the table that applies to every interface. */
    static final String ALL = "*";

    /** A block applies to many interfaces, so a small file can ask for far more work than its size suggests. */
    private static final int MAX_APPLIED_STATEMENTS = 100_000;

    private static final Consequence UNUSED = Consequence.cutOff("The node does not route on this interface.");

    private final Draft draft;
    private final Report report;

    InterfaceBlocks(Draft draft, Report report) {
        this.draft = draft;
        this.report = report;
    }

    /** Sets the list of interfaces, and returns them in groups. Without any, one group stands for those to come. */
    List<InterfaceGroup> translate(List<Statement> interfaceBlocks, List<Statement> defaultsBlocks) {
        // Each InterfaceDefaults replaces the one before, and applies to the interfaces above it too.
        List<Statement> defaults = defaultsBlocks.isEmpty()
                ? List.of()
                : defaultsBlocks.get(defaultsBlocks.size() - 1).block();
        requireFew(interfaceBlocks.stream()
                .mapToLong(block -> (long) block.values().size() * block.block().size())
                .sum());

        Map<String, Option<List<Statement>>> interfaces = usable(interfaceBlocks);
        if (interfaces.isEmpty()) {
            report.loss(
                    Statement.implied("Interface"),
                    Consequence.cutOff("The file names no interface that jolsrd can use. Add those that olsrd has on "
                            + "its command line, or any others, to 'interfaces'."));
            return List.of(new InterfaceGroup(List.of(ALL), defaults, List.of()));
        }
        draft.set("interfaces", String.join(",", interfaces.keySet()));

        Map<List<Statement>, InterfaceGroup> groups = new LinkedHashMap<>();
        interfaces.forEach((name, own) -> groups.computeIfAbsent(
                        own.value(), statements -> new InterfaceGroup(new ArrayList<>(), defaults, statements))
                .names()
                .add(name));
        requireFew((long) groups.size() * defaults.size());
        return List.copyOf(groups.values());
    }

    private void requireFew(long statements) {
        if (statements > MAX_APPLIED_STATEMENTS) {
            throw report.tooLarge();
        }
    }

    /** Returns each interface's own statements. The order matters, since the first gives the node its address. */
    private Map<String, Option<List<Statement>>> usable(List<Statement> blocks) {
        Map<String, Option<List<Statement>>> interfaces = new LinkedHashMap<>();
        for (Statement block : blocks) {
            for (String name : block.values()) {
                // An interface that is named again keeps its statements, and olsrd moves it to the end.
                Option<List<Statement>> earlier = interfaces.remove(name);
                List<Statement> own = earlier == null ? new ArrayList<>() : earlier.value();
                own.addAll(block.block());
                interfaces.put(name, new Option<>(block.with(name), own));
            }
        }
        Map<String, String> byDevice = new HashMap<>();
        interfaces.entrySet().removeIf(each -> {
            Statement source = each.getValue().source();
            return !canBeNamed(source) || !isFirstOnItsDevice(source, byDevice);
        });
        return interfaces;
    }

    private boolean canBeNamed(Statement source) {
        if (!source.value().matches("[^,*?\\p{javaWhitespace}]+")) {
            report.loss(source, UNUSED.because("A name cannot be empty, or hold a space, a comma, * or ?"));
            return false;
        }
        return draft.accepts("interfaces", new Option<>(source, source.value()), UNUSED);
    }

    /** olsrd can run on both eth0 and eth0:1, which are two addresses of one device. */
    private boolean isFirstOnItsDevice(Statement source, Map<String, String> byDevice) {
        String first = byDevice.putIfAbsent(source.value().split(":", -1)[0], source.value());
        if (first != null) {
            report.loss(
                    source,
                    "jolsrd uses one address of a device, here that of " + first + ". To keep this one reachable, add "
                            + "it to 'announce'.");
        }
        return first == null;
    }
}
