package jolsrd.daemon.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.TcRedundancy;
import jolsrd.daemon.OperatorError;
import jolsrd.daemon.text.Spelling;
import jolsrd.kernel.route.RouteMark;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.message.Willingness;

/** Every setting. A declaration feeds parsing, validation, {@code config print} and docs/settings.md. */
public final class Settings {
    private static final Map<String, Setting<?>> BY_KEY = new LinkedHashMap<>();
    private static final ValueType<Duration> INTERVAL =
            ValueTypes.duration(Duration.ofMillis(100), Duration.ofMinutes(20));

    /** From linux/rtnetlink.h. We would take those programs' routes for our own leftovers, and delete them. */
    private static final Set<Integer> OTHERS_PROTOCOLS =
            Set.of(8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 42, 84, 99, 186, 187, 188, 189, 192);

    static final int FORMAT = 1;

    static final Setting<Integer> VERSION =
            declare("version", ValueTypes.integer(1, FORMAT), FORMAT, "The version of this file's format.");

    public static final Setting<List<String>> INTERFACES = declare(
            "interfaces",
            ValueTypes.INTERFACE.list(),
            List.of(),
            "The interfaces to route on. Names given to `run` replace them. One that is missing is" + " waited for.");

    public static final Setting<List<Family>> ADDRESS_FAMILIES = declare(
            "address-families",
            ValueTypes.choice(Family.class)
                    .list()
                    .where(families -> !families.isEmpty(), "is empty; name ipv4, ipv6 or both"),
            List.of(Family.values()),
            "Each runs on the interfaces that have an address of that family.");

    public static final Setting<List<Address>> MAIN_ADDRESS = declare(
            "main-address",
            ValueTypes.ADDRESS
                    .list()
                    .where(
                            addresses -> addresses.stream()
                                            .map(Address::family)
                                            .distinct()
                                            .count()
                                    == addresses.size(),
                            "has two addresses of one family; keep one"),
            List.of(),
            "The node's name in the mesh, at most one for each family. By default its first" + " interface's address.");

    public static final Setting<List<Prefix>> ANNOUNCE =
            declare("announce", ValueTypes.PREFIX.list(), List.of(), "Networks to which this node is a gateway (HNA).");

    public static final Setting<String> PROTOCOL =
            declare("protocol", ValueTypes.choice("olsr"), "olsr", "The routing protocol.");

    public static final Setting<String> DIALECT =
            declare("dialect", ValueTypes.choice("rfc3626"), "rfc3626", "The messages on the wire.");

    public static final Setting<String> METRIC =
            declare("metric", ValueTypes.choice("hops"), "hops", "What routes minimise.");

    public static final Setting<String> RELAYS =
            declare("relays", ValueTypes.choice("standard"), "standard", "How multipoint relays (MPRs) are chosen.");

    public static final Setting<Integer> MPR_COVERAGE = declare(
            "mpr-coverage", ValueTypes.integer(1, 16), 1, "How many relays should reach each two-hop neighbor.");

    public static final Setting<Integer> WILLINGNESS = declare(
            "willingness",
            ValueTypes.integer(0, 7),
            Willingness.DEFAULT.value(),
            "How willing this node is to relay: 0 never, 7 always.");

    public static final Setting<TcRedundancy> ADVERTISE = declareDerived(
            "advertise",
            ValueTypes.choice(TcRedundancy.class),
            settings -> settings.get(WILLINGNESS) == 0 ? TcRedundancy.SELECTORS : TcRedundancy.ALL,
            "The neighbors listed in TCs. olsrd routes only to nodes that advertise all. With"
                    + " willingness 0 the default is `selectors`, since an advertised link invites traffic.");

    public static final Setting<String> TIMERS =
            declare("timers", ValueTypes.choice("fixed"), "fixed", "When messages are sent.");

    public static final Setting<Duration> HELLO_INTERVAL = declare(
            "hello-interval",
            INTERVAL,
            Parameters.RFC_3626.helloInterval(),
            "The time between HELLOs. Each is valid for three intervals.");

    public static final Setting<Duration> TC_INTERVAL = declare(
            "tc-interval", INTERVAL, Parameters.RFC_3626.tcInterval(), "The same for TC, MID and HNA messages.");

    public static final Setting<Boolean> HYSTERESIS = declare(
            "hysteresis",
            ValueTypes.BOOLEAN,
            false,
            "Use a link only while its packets arrive steadily (RFC 3626 section 14).");

    public static final Setting<Integer> ROUTE_TABLE = declare(
            "route.table",
            ValueTypes.integer(1, Integer.MAX_VALUE)
                    .where(table -> table != 255, "is the kernel's table of local addresses; the main table is 254"),
            RouteMark.MAIN_TABLE,
            "The kernel's routing table. 254 is the main one; another needs an `ip rule` of yours.");

    public static final Setting<Integer> ROUTE_PROTOCOL = declare(
            "route.protocol",
            ValueTypes.integer(5, 255)
                    .where(
                            number -> !OTHERS_PROTOCOLS.contains(number),
                            "marks another program's routes; choose a free number, such as 98"),
            98,
            "Marks our routes. Any route that has it is ours to delete, so no other program may use it.");

    public static final Setting<Integer> ROUTE_METRIC = declare(
            "route.metric",
            ValueTypes.integer(1, Integer.MAX_VALUE),
            6980,
            "The kernel metric of our routes. The default is above NetworkManager's, so that a local"
                    + " uplink wins.");

    public static final Setting<Path> STATE_DIRECTORY = declare(
            "state-directory",
            ValueTypes.PATH,
            Path.of("/var/lib/jolsrd"),
            "Where sequence numbers are kept across restarts.");

    public static final Setting<String> LOG_LEVEL =
            declare("log-level", ValueTypes.choice("error", "warn", "info", "debug"), "info", "How much is logged.");

    private Settings() {}

    private static <T> Setting<T> declare(String key, ValueType<T> type, T fallback, String meaning) {
        return declareDerived(key, type, settings -> fallback, meaning);
    }

    private static <T> Setting<T> declareDerived(
            String key, ValueType<T> type, Function<Configuration, T> fallback, String meaning) {
        Setting<T> setting = new Setting<>(key, type, fallback, meaning);
        BY_KEY.put(key, setting);
        return setting;
    }

    static Collection<Setting<?>> all() {
        return Collections.unmodifiableCollection(BY_KEY.values());
    }

    /** {@code place} is where the key was written, for the error. */
    static Setting<?> named(String key, String place) {
        Setting<?> setting = BY_KEY.get(key);
        if (setting != null) {
            return setting;
        }
        String nearest = Spelling.nearest(key, BY_KEY.keySet());
        String hint = key.endsWith("." + nearest) ? " It belongs above the first [table]." : "";
        throw new OperatorError(place + ": unknown setting '" + key + "'; did you mean '" + nearest + "'?" + hint);
    }
}
