package jolsrd.daemon.show;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.AliasEntry;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/**
 * Adds the nodes' names to the tables of {@code show}. They follow all other columns, so that scripts that read columns
 * by position keep working.
 */
final class NameColumns {
    /** The field {@code name} is added to each row of a table. It names the address or addresses in {@code source}. */
    private record Column(String table, String source, String name) {
        Column(String table, String source) {
            this(table, source, "name");
        }
    }

    private final NameDirectory directory;
    private final Map<Address, Address> mainAddresses = new HashMap<>();

    private NameColumns(List<NameEntry> names, List<AliasEntry> aliases, List<LinkEntry> links) {
        directory = new NameDirectory(names);
        aliases.forEach(each -> mainAddresses.put(each.alias(), each.mainAddress()));
        links.forEach(each -> mainAddresses.put(each.address(), each.neighbor()));
    }

    private static List<Column> columnsOf(View view) {
        return switch (view) {
            case LINKS -> List.of(new Column("links", "neighbor"));
            case NEIGHBORS ->
                List.of(new Column("neighbors", "address"), new Column("neighbors", "two_hop", "two_hop_names"));
            case TOPOLOGY ->
                List.of(new Column("topology", "from", "from_name"), new Column("topology", "to", "to_name"));
            case ROUTES ->
                List.of(new Column("routes", "destination"), new Column("routes", "next_hop", "next_hop_name"));
            case GATEWAYS -> List.of(new Column("gateways", "gateway"), new Column("candidates", "gateway"));
            case ALIASES -> List.of(new Column("aliases", "main_address"));
            case NAMES -> List.of(new Column("names", "originator"));
            case PROBLEMS -> List.of(new Column("problems", "address"));
            case UPLINK -> List.of(new Column("links", "peer"), new Column("nodes", "node"));
            case WEIGHTS -> List.of(new Column("weights", "address"));
            case CLUSTERS -> List.of(new Column("clusters", "head"));
            case SINKS -> List.of(new Column("sinks", "sink"));
            case MEASUREMENTS -> List.of(new Column("measurements", "of"));
            case PATH -> List.of(new Column("path", "node"));
            default -> List.of();
        };
    }

    /** Copies the names on the protocol thread, if the view has any. The supplier may run on any thread. */
    static Supplier<Fields> addTo(Supplier<Fields> tables, View view, DaemonState state) {
        List<Column> columns = columnsOf(view);
        if (columns.isEmpty()) {
            return tables;
        }
        List<NameEntry> names = state.names();
        List<AliasEntry> aliases = state.collect(RouterState::aliases);
        List<LinkEntry> links = state.collect(RouterState::links);
        return () -> {
            Fields fields = tables.get();
            NameColumns naming = new NameColumns(names, aliases, links);
            columns.forEach(column -> naming.add(column, fields));
            if (fields.find("alternative").orElse(null) instanceof List<?> nodes && !nodes.isEmpty()) {
                fields.with("alternative_names", naming.namesOf(nodes));
            }
            return fields;
        };
    }

    private void add(Column column, Fields view) {
        if (view.find(column.table()).orElse(null) instanceof List<?> rows) {
            view.with(column.table(), new Rows<>(rows, row -> withName(column, (Fields) row)));
        }
    }

    private Fields withName(Column column, Fields row) {
        return row.with(column.name(), row.find(column.source()).map(this::namesOf));
    }

    /** A list gives a list of the same length, with null for each node that has no name. A network has no name. */
    private @Nullable Object namesOf(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(this::namesOf).toList();
        } else if (value instanceof Prefix prefix && prefix.isHost()) {
            return namesOf(prefix.network());
        } else if (value instanceof Address address) {
            return directory
                    .nameOf(address)
                    .or(() -> directory.nameOf(mainAddresses.getOrDefault(address, address)))
                    .orElse(null);
        }
        return null;
    }
}
