package jolsrd.daemon.names;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import jolsrd.core.Limit;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.TextFile;
import jolsrd.message.Address;
import jolsrd.message.Names;

/** The hosts file, in the format of /etc/hosts with each name's originator in a comment. */
final class HostsFormat implements NameFormat {
    private static final String START = """
            ### this /etc/hosts file is overwritten regularly by jolsrd
            ### do not edit

            127.0.0.1\tlocalhost
            ::1\t\tlocalhost

            """;

    /** Ends the copy of the extra hosts file. */
    private static final String NAMES_START = "\n### olsr names ###\n\n";

    private static final Pattern LINE =
            Pattern.compile("(?<address>\\S+)\t(?<name>\\S+)\t# (?<node>\\S+)( \\(mid #[0-9]+\\))?");

    /** Each of a node's names gets a line for each of its aliases, so the limits on those two alone would not do. */
    private static final int MOST_ALIAS_LINES = Limit.ALIASES.most();

    private final InheritedLines inherited;
    private String extraHosts = "";

    HostsFormat(String inheritedText) {
        this.inherited = new InheritedLines(
                inheritedText.substring(Math.max(0, inheritedText.lastIndexOf(NAMES_START))),
                LINE,
                line -> new Names.Host(line.group("name"), Address.parse(line.group("address"))));
    }

    @Override
    public Optional<String> text(NameSnapshot snapshot, Time now, Consumer<String> faults) {
        StringBuilder text = new StringBuilder(START);
        snapshot.settings().get(NameSettings.EXTRA_HOSTS_FILE).ifPresent(extra -> {
            readExtraHosts(extra, faults);
            text.append("### contents from '" + extra.toString().replaceAll("\\p{Cntrl}", "?") + "' ###\n\n");
            text.append(extraHosts).append(NAMES_START);
        });
        snapshot.own().stream()
                .flatMap(entry -> entry.names().hosts().stream())
                .forEach(host -> text.append(line(host.address(), host.name() + snapshot.suffix(), "myself") + "\n"));
        text.append(inherited.mergedWith(
                linesByNode(snapshot), now, snapshot.settings().get(NameSettings.VALIDITY)));
        return Optional.of(text.append(FOOTER).toString());
    }

    /** Keeps the earlier content if the file cannot be read, as happens while an editor replaces it. */
    private void readExtraHosts(Path file, Consumer<String> faults) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new OperatorError(file + " is not a regular file"); // opening a named pipe would block
            }
            extraHosts = TextFile.read(file, TextFile.Kind.HOSTS);
        } catch (OperatorError e) {
            faults.accept(NameSettings.EXTRA_HOSTS_FILE.key() + ": " + e.getMessage());
        }
    }

    private static Map<Address, List<String>> linesByNode(NameSnapshot snapshot) {
        Map<Address, List<Address>> aliases = snapshot.aliasesByNode();
        Map<Address, List<String>> byNode = new HashMap<>();
        int aliasLines = 0;
        for (NameEntry entry : snapshot.others()) {
            List<String> lines = new ArrayList<>();
            for (Names.Host host : entry.names().hosts()) {
                String name = host.name() + snapshot.suffix();
                if (Names.isLoopbackName(name)) {
                    continue; // a suffix without a dot can complete "localhost"
                }
                lines.add(line(host.address(), name, entry.originator().toString()));
                List<Address> further = aliases.getOrDefault(host.address(), List.of());
                for (int n = 1; n <= further.size() && aliasLines < MOST_ALIAS_LINES; n++, aliasLines++) {
                    String comment = entry.originator() + " (mid #" + n + ")";
                    lines.add(line(further.get(n - 1), "mid" + n + "." + name, comment));
                }
            }
            byNode.put(entry.originator(), lines);
        }
        return byNode;
    }

    private static String line(Address address, String name, String comment) {
        return address + "\t" + name + "\t# " + comment;
    }
}
