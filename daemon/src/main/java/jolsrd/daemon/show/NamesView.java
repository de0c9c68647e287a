package jolsrd.daemon.show;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;
import jolsrd.message.Address;
import jolsrd.message.Names;
import jolsrd.message.Position;

/** Each name, service, DNS server and position that a node announces, this node included. */
final class NamesView {
    private record Row(NameEntry entry, String kind, Optional<Address> address, Optional<String> text) {}

    private NamesView() {}

    static Supplier<Fields> capture(DaemonState state) {
        List<NameEntry> entries = state.names();
        String suffix = state.configuration().get(NameSettings.SUFFIX);
        return () -> {
            List<Row> rows = entries.stream()
                    .sorted(Comparator.comparing(NameEntry::originator))
                    .flatMap(entry -> rowsOf(entry, suffix))
                    .toList();
            return new Fields().with("names", new Rows<>(rows, NamesView::fieldsOf));
        };
    }

    private static Stream<Row> rowsOf(NameEntry entry, String suffix) {
        Names names = entry.names();
        return Stream.of(
                        names.hosts().stream()
                                .map(host -> new Row(
                                        entry, "host", Optional.of(host.address()), Optional.of(host.name() + suffix))),
                        names.dnsServers().stream()
                                .map(server -> new Row(entry, "dns_server", Optional.of(server), Optional.empty())),
                        names.services().stream()
                                .map(service ->
                                        new Row(entry, "service", service.address(), Optional.of(service.text()))),
                        names.location().stream()
                                .map(place -> new Row(
                                        entry, "position", Optional.empty(), Optional.of(textOf(place.position())))))
                .flatMap(rows -> rows);
    }

    private static String textOf(Position position) {
        return String.format(Locale.ROOT, "%.6f,%.6f", position.north(), position.east());
    }

    private static Fields fieldsOf(Row row) {
        return new Fields()
                .with("originator", row.entry().originator())
                .with("kind", row.kind())
                .with("address", row.address())
                .with("text", row.text())
                .with("valid_s", row.entry().validFor());
    }
}
