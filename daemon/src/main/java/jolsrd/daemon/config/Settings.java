package jolsrd.daemon.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jolsrd.core.Cost;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.core.node.TcRedundancy;
import jolsrd.core.node.Timing;
import jolsrd.kernel.route.RouteMark;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Packet;
import jolsrd.message.Prefix;
import jolsrd.message.Willingness;

/** The settings of the protocol and of the host. */
public final class Settings {
    static final SettingGroup GROUP = new SettingGroup();
    /**
     * The route protocol numbers of other programs, from linux/rtnetlink.h. With one of these numbers we would mistake
     * that program's routes for our own leftovers, and delete them.
     */
    private static final Set<Integer> OTHERS_PROTOCOLS =
            Set.of(8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 42, 84, 99, 186, 187, 188, 189, 192);

    static final int FORMAT = 1;

    static final Setting<Integer> VERSION =
            GROUP.declare("version", ValueTypes.integer(1, FORMAT), FORMAT, "The version of this file's format.");

    public static final Setting<List<String>> INTERFACES = GROUP.declare(
            "interfaces",
            ValueTypes.INTERFACE_SELECTOR.list(),
            List.of(),
            "The [interfaces](running.md#interfaces) to route on, by name, by a pattern such as `wg*`, or by an address"
                    + " label. Names given to `run` replace them. One that is missing is waited for.");

    public static final Setting<Integer> PORT = GROUP.declare(
            "port", ValueTypes.integer(1, 65535), Packet.PORT, "OLSR's UDP port, on which the whole mesh must agree.");

    public static final Setting<List<Family>> ADDRESS_FAMILIES = GROUP.declare(
            "address-families",
            ValueTypes.choice(Family.class)
                    .list()
                    .where(families -> !families.isEmpty(), "is empty; name ipv4, ipv6 or both"),
            List.of(Family.values()),
            "Each runs on the interfaces that have an address of that family.");

    public static final Setting<List<Address>> MAIN_ADDRESS = GROUP.declare(
            "main-address",
            ValueTypes.onePerFamily(ValueTypes.ADDRESS),
            List.of(),
            "The node's name in the mesh, at most one for each family. By default its first" + " interface's address.");

    public static final Setting<List<Prefix>> ANNOUNCE = GROUP.declare(
            "announce",
            ValueTypes.PREFIX.list(),
            List.of(),
            "Networks behind this node, to which the whole mesh gets routes (HNA).");

    public static final Setting<Optional<Path>> KEY_FILE = GROUP.declare(
            "key-file",
            ValueTypes.KEY_PATH.optional(),
            Optional.empty(),
            "The [mesh keys](security.md). With it set, every packet is signed.");

    public static final Setting<Boolean> KEY_REQUIRED = GROUP.declare(
            "key-required",
            ValueTypes.BOOLEAN,
            true,
            "With a key, whether to ignore those who lack it. `false` signs but accepts all, for " + "adopting a key.");

    public static final Setting<Protocol> PROTOCOL = GROUP.declare(
            "protocol",
            ValueTypes.choice(Protocol.class),
            Protocol.OLSR,
            "The routing protocol, on which the whole mesh must agree.");

    public static final Setting<DialectName> DIALECT = GROUP.declare(
            "dialect",
            ValueTypes.choice(DialectName.class),
            DialectName.RFC3626,
            "The messages on the wire. olsrd speaks `olsrd-lq` unless told otherwise.");

    public static final Setting<LqAlgorithm> LQ_ALGORITHM = GROUP.declare(
            "lq-algorithm",
            ValueTypes.choice(LqAlgorithm.class),
            LqAlgorithm.ETX_FF,
            "In the `olsrd-lq` dialect, the mesh's LinkQualityAlgorithm. `etx-ff` also suits"
                    + " etx_float and etx_fpm.");

    public static final Setting<Metric> METRIC = GROUP.declareWithDerivedDefault(
            "metric",
            ValueTypes.choice(Metric.class),
            settings -> settings.get(PROTOCOL) == Protocol.ERBOR
                    ? Metric.HOPS
                    : settings.get(Settings.RELAYS).goesByBandwidth() ? Metric.WIDEST : Metric.ETX,
            "What makes a path the best: fewest transmissions, fewest hops, least delay, or [most "
                    + "bandwidth](modes.md). With `qos1` and `qos2` the default is `widest`, and with `erbor` "
                    + "it is `hops`.");

    public static final Setting<Map<String, Cost>> INTERFACE_COST = GROUP.declare(
            "cost.interface",
            ValueTypes.table(ValueTypes.INTERFACE_SELECTOR, ValueTypes.COST),
            Map.of(),
            "Hops to add to each link of an interface.");

    public static final Setting<Map<Address, Cost>> NEIGHBOR_COST = GROUP.declare(
            "cost.neighbor",
            ValueTypes.table(ValueTypes.ADDRESS, ValueTypes.COST),
            Map.of(),
            "Hops to add to the links to a neighbor, by its main address or one interface's.");

    public static final Setting<List<Prefix>> REJECT = GROUP.declare(
            "filter.reject", ValueTypes.PREFIX.list(), List.of(), "Announced networks within these get no route.");

    public static final Setting<List<Prefix>> ACCEPT = GROUP.declare(
            "filter.accept",
            ValueTypes.PREFIX.list(),
            List.of(),
            "Exceptions to `filter.reject`. The longest prefix in either list decides.");

    public static final Setting<Boolean> DEFAULT_ROUTE = GROUP.declare(
            "filter.default-route",
            ValueTypes.BOOLEAN,
            true,
            "Whether to take default routes, and any other of /3 or shorter, from the mesh.");

    public static final Setting<Relays> RELAYS = GROUP.declareWithDerivedDefault(
            "relays",
            ValueTypes.choice(Relays.class),
            settings -> settings.get(PROTOCOL) == Protocol.BIC ? Relays.WEIGHTED : Relays.STANDARD,
            "How multipoint relays (MPRs) are chosen. With `bic` the default is `weighted`.");

    public static final Setting<Integer> MPR_COVERAGE = GROUP.declare(
            "mpr-coverage", ValueTypes.integer(1, 16), 1, "How many relays should reach each two-hop neighbor.");

    public static final Setting<Integer> WILLINGNESS = GROUP.declare(
            "willingness",
            ValueTypes.integer(0, 7),
            Willingness.DEFAULT.value(),
            "How willing this node is to relay: 0 never, 7 always.");

    public static final Setting<TcRedundancy> ADVERTISE = GROUP.declareWithDerivedDefault(
            "advertise",
            ValueTypes.choice(TcRedundancy.class),
            settings -> settings.get(WILLINGNESS) == 0 && settings.get(DIALECT) == DialectName.RFC3626
                    ? TcRedundancy.SELECTORS
                    : TcRedundancy.ALL,
            "The neighbors listed in TCs. olsrd routes only to nodes that advertise all. With"
                    + " willingness 0 the default outside `olsrd-lq` is `selectors`, since an advertised link "
                    + "invites traffic.  "
                    + "Only `olsr` uses it.");

    public static final Setting<Timing> TIMERS = GROUP.declare(
            "timers",
            ValueTypes.choice(Timing.class),
            Timing.ADAPTIVE,
            "`adaptive` sends news at once and little else; `fixed` keeps to the two intervals.");

    public static final Setting<Duration> HELLO_INTERVAL = GROUP.declareWithDerivedDefault(
            "hello-interval",
            ValueTypes.INTERVAL,
            settings -> settings.get(PROTOCOL) == Protocol.ERBOR
                    ? Duration.ofSeconds(3)
                    : Parameters.RFC_3626.helloInterval(),
            "The time between HELLOs. Adaptive timers stretch it to twice as long. With `erbor` it "
                    + "is the time between updates, and the default is 3 s.");
    public static final Setting<Duration> TC_INTERVAL = GROUP.declare(
            "tc-interval",
            ValueTypes.INTERVAL,
            Parameters.RFC_3626.tcInterval(),
            "The time between TC, MID and HNA messages. Adaptive timers stretch it to 32 times as long, up to 8 min.");

    public static final Setting<Boolean> HYSTERESIS = GROUP.declare(
            "hysteresis",
            ValueTypes.BOOLEAN,
            false,
            "Use a link only while its packets arrive steadily (RFC 3626 section 14).");

    public static final Setting<Boolean> ROUTE_RULES = GROUP.declare(
            "route.rules",
            ValueTypes.BOOLEAN,
            true,
            "Send other nodes' Internet traffic along the mesh's default route, and not the host's own.");

    public static final Setting<Integer> ROUTE_TABLE = GROUP.declare(
            "route.table",
            ValueTypes.integer(1, Integer.MAX_VALUE)
                    .where(table -> table != 255, "is the kernel's table of local addresses; the main table is 254")
                    .where(
                            table -> !RouteMark.isReserved(table),
                            "is one of our own tables for Internet traffic; choose another"),
            RouteMark.MAIN_TABLE,
            "The kernel's routing table. 254 is the main one; another needs an `ip rule` of yours.");

    public static final Setting<Integer> ROUTE_PROTOCOL = GROUP.declare(
            "route.protocol",
            ValueTypes.integer(5, 255)
                    .where(
                            number -> !OTHERS_PROTOCOLS.contains(number),
                            "marks another program's routes; choose a free number, such as 98"),
            98,
            "Marks our routes. Any route that has it is ours to delete, so no other program may use it.");

    public static final Setting<Integer> ROUTE_METRIC = GROUP.declare(
            "route.metric",
            ValueTypes.integer(1, Integer.MAX_VALUE),
            6980,
            "The kernel metric of our routes. The default is above NetworkManager's, so that a local"
                    + " uplink wins.");

    public static final Setting<Path> STATE_DIRECTORY = GROUP.declare(
            "state-directory",
            ValueTypes.PATH,
            Path.of("/var/lib/jolsrd"),
            "Where sequence numbers are kept across restarts.");

    public static final Setting<String> LOG_LEVEL = GROUP.declare(
            "log-level", ValueTypes.choice("error", "warn", "info", "debug"), "info", "How much is logged.");

    private Settings() {}
}
