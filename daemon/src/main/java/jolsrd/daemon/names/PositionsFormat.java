package jolsrd.daemon.names;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.message.Address;
import jolsrd.message.NameMessage;
import jolsrd.message.Names;

/** The positions file: JavaScript calls of Mid, Self, Node, Link and PLink, which a map page defines. */
final class PositionsFormat implements NameFormat {
    private static final Pattern NODE_LINE =
            Pattern.compile("Node\\('(?<node>[0-9a-f.:]+)',-?[0-9.]+,-?[0-9.]+,[01],'[0-9a-f.:]+','[\\w.-]*'\\);");

    /** Link qualities change all the time, and on their own they change the file no more often than this. */
    private static final Duration QUALITY_INTERVAL = Duration.ofMinutes(1);

    private record Ends(Address from, Address to) {}

    private final InheritedLines inherited;
    private String nodesText = "";
    private List<Ends> linkEnds = List.of();
    private String linksText = "";
    private Time qualitiesDue = Time.EXPIRED;

    PositionsFormat(String inheritedText) {
        this.inherited = new InheritedLines(inheritedText, NODE_LINE, line -> {});
    }

    @Override
    public Optional<String> text(NameSnapshot snapshot, Time now, Consumer<String> faults) {
        String nodes = midLines(snapshot) + selfLines(snapshot) + nodeLines(snapshot, now);
        List<MapLinks.Link> links =
                snapshot.links().stream().flatMap(MapLinks::links).toList();
        List<Ends> ends =
                links.stream().map(link -> new Ends(link.from(), link.to())).toList();
        if (!nodes.equals(nodesText) || !ends.equals(linkEnds) || now.isAfter(qualitiesDue)) {
            nodesText = nodes;
            linkEnds = ends;
            linksText = linkLines(snapshot, links);
            qualitiesDue = now.plus(QUALITY_INTERVAL);
        }
        return Optional.of(nodesText + linksText);
    }

    private static String midLines(NameSnapshot snapshot) {
        Map<Address, List<Address>> aliases = new TreeMap<>(snapshot.aliasesByNode());
        for (NameEntry entry : snapshot.own()) {
            Address main = entry.originator();
            aliases.put(
                    main,
                    snapshot.ownAddresses().stream()
                            .filter(address -> address.family() == main.family() && !address.equals(main))
                            .toList());
        }
        StringBuilder text = new StringBuilder();
        aliases.forEach(
                (main, further) -> further.forEach(alias -> text.append("Mid('" + main + "','" + alias + "');\n")));
        return text.toString();
    }

    /** Like olsrd, a node without a position gives zeros. */
    private static String selfLines(NameSnapshot snapshot) {
        StringBuilder text = new StringBuilder();
        for (NameEntry entry : snapshot.own()) {
            boolean isGateway = snapshot.settings().get(Settings.ANNOUNCE).stream()
                    .anyMatch(network -> network.isDefault()
                            && network.family() == entry.originator().family());
            String place = placeOf(entry).orElse("0.000000,0.000000," + (isGateway ? 1 : 0));
            text.append(call("Self", entry, place)).append('\n');
        }
        return text.toString();
    }

    private String nodeLines(NameSnapshot snapshot, Time now) {
        Map<Address, List<String>> heard = snapshot.others().stream()
                .collect(Collectors.toMap(
                        NameEntry::originator,
                        entry -> placeOf(entry).stream()
                                .map(place -> call("Node", entry, place))
                                .toList()));
        return inherited.mergedWith(heard, now, snapshot.settings().get(NameSettings.VALIDITY));
    }

    private static Optional<String> placeOf(NameEntry entry) {
        return entry.names().location().map(NameMessage::textOf);
    }

    private static String call(String function, NameEntry entry, String place) {
        Address node = entry.originator();
        Address nextHop =
                entry.names().location().flatMap(Names.Location::defaultNextHop).orElse(node.truncated(0));
        return function + "('" + node + "'," + place + ",'" + nextHop + "','"
                + entry.names().nameOf(node).orElse("") + "');";
    }

    /** A link is a PLink, and repeats the positions of its ends, if both are known. */
    private static String linkLines(NameSnapshot snapshot, List<MapLinks.Link> links) {
        Map<Address, String> places = new HashMap<>();
        Stream.concat(snapshot.own().stream(), snapshot.others().stream())
                .forEach(entry -> placeOf(entry).ifPresent(place -> places.put(entry.originator(), place)));
        StringBuilder text = new StringBuilder();
        for (MapLinks.Link link : links) {
            String values = String.format(
                    Locale.ROOT,
                    "'%s','%s',%.3f,%.3f,%.3f",
                    link.to(),
                    link.from(),
                    link.inbound(),
                    link.outbound(),
                    link.cost());
            String from = places.get(link.from());
            String to = places.get(link.to());
            text.append(
                    from == null || to == null
                            ? "Link(" + values + ");\n"
                            : "PLink(" + values + "," + from + "," + to + ");\n");
        }
        return text.toString();
    }
}
