package jolsrd.daemon.names;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.NameSettings;
import jolsrd.message.Address;
import jolsrd.message.Names;

/** The services file, with one service and its originator on each line. */
final class ServicesFormat implements NameFormat {
    private static final Pattern LINE = Pattern.compile("(?<service>[^\t]+)\t\t#(?<node>\\S+)");

    private final InheritedLines inherited;

    ServicesFormat(String inheritedText) {
        this.inherited = new InheritedLines(inheritedText, LINE, line -> new Names.Service(line.group("service")));
    }

    @Override
    public Optional<String> text(NameSnapshot snapshot, Time now, Consumer<String> faults) {
        String own = snapshot.own().stream()
                .flatMap(entry -> entry.names().services().stream())
                .distinct()
                .map(service -> service.text() + "\t# my own service\n")
                .collect(Collectors.joining());
        Map<Address, List<String>> heard = snapshot.others().stream()
                .collect(Collectors.toMap(NameEntry::originator, entry -> linesOf(entry, snapshot.suffix())));
        return Optional.of(HEADER
                + own
                + inherited.mergedWith(heard, now, snapshot.settings().get(NameSettings.VALIDITY))
                + FOOTER);
    }

    /** As olsrd does, this leaves out a host name without our suffix, which may be that of any site on the Internet. */
    private static List<String> linesOf(NameEntry entry, String suffix) {
        return entry.names().services().stream()
                .filter(service ->
                        service.host().endsWith(suffix) || service.address().isPresent())
                .map(service -> service.text() + "\t\t#" + entry.originator())
                .toList();
    }
}
