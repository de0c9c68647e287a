package jolsrd.daemon.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.kernel.route.RouteMark;

/** The settings for the table of default routes, for the rules that lead to our tables, and for source addresses. */
public final class RouteSettings {
    static final SettingGroup GROUP = new SettingGroup();

    private static final ValueType<Optional<Integer>> RULE_PRIORITY =
            ValueTypes.integer(1, Integer.MAX_VALUE).optional();

    /** The source address of the packets that the host itself sends along our routes. */
    public enum Source {
        KERNEL,
        MAIN_ADDRESS
    }

    public static final Setting<Optional<Integer>> DEFAULT_TABLE = GROUP.declare(
            "route.default-table",
            Settings.ROUTE_TABLE.type().optional(),
            Optional.empty(),
            "The [table](running.md#tables-and-rules) for the mesh's default routes. Unset, it is `route.table`.");

    public static final Setting<Optional<Integer>> PRIORITY = GROUP.declare(
            "route.priority",
            RULE_PRIORITY,
            Optional.empty(),
            "Adds a rule of this priority that looks up `route.table`.");

    public static final Setting<Optional<Integer>> DEFAULT_PRIORITY = GROUP.declare(
            "route.default-priority",
            RULE_PRIORITY,
            Optional.empty(),
            "Adds a rule of this priority that looks up `route.default-table`.");

    public static final Setting<Optional<Integer>> TRANSIT_PRIORITY = GROUP.declare(
            "route.transit-priority",
            RULE_PRIORITY,
            Optional.empty(),
            "Adds rules of this priority that look up `route.default-table` for what arrives on a mesh interface.");

    public static final Setting<Source> SOURCE = GROUP.declare(
            "route.source",
            ValueTypes.choice(Source.class),
            Source.KERNEL,
            "With `main-address` the node answers on its main address and [sends from it](running.md#source-address).");

    private RouteSettings() {}

    /** Returns the table into which the mesh's default routes go. */
    public static int defaultTable(Configuration settings) {
        return settings.get(DEFAULT_TABLE).orElse(settings.get(Settings.ROUTE_TABLE));
    }

    /** Returns the reasons for which these settings make no sense beside the others. */
    static List<String> conflictsIn(Configuration settings) {
        List<String> found = new ArrayList<>();
        // A second rule for the main table would let other nodes' traffic reach the host's own default route.
        String hasRule = ": the main table has a rule already; set %s to another table, or remove the priority";
        if (settings.get(PRIORITY).isPresent() && settings.get(Settings.ROUTE_TABLE) == RouteMark.MAIN_TABLE) {
            found.add(PRIORITY.key() + hasRule.formatted(Settings.ROUTE_TABLE.key()));
        }
        if (defaultTable(settings) == RouteMark.MAIN_TABLE) {
            Stream.of(DEFAULT_PRIORITY, TRANSIT_PRIORITY)
                    .filter(priority -> settings.get(priority).isPresent())
                    .forEach(priority -> found.add(priority.key() + hasRule.formatted(DEFAULT_TABLE.key())));
        } else if (settings.get(UplinkSettings.BALANCE)) {
            found.add(DEFAULT_TABLE.key() + ": balance.enabled keeps its own tables of default routes; remove it");
        }
        return found;
    }
}
