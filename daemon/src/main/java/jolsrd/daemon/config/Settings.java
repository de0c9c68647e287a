package jolsrd.daemon.config;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import jolsrd.core.Cost;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.InternetLinks;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.core.node.TcRedundancy;
import jolsrd.core.node.Timing;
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

    public static final int DEFAULT_UPLINK_PORT = 6980;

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

    public static final Setting<Optional<Path>> KEY_FILE = declare(
            "key-file",
            ValueTypes.KEY_PATH.optional(),
            Optional.empty(),
            "The [mesh keys](security.md). With it set, every packet is signed.");

    public static final Setting<Boolean> KEY_REQUIRED = declare(
            "key-required",
            ValueTypes.BOOLEAN,
            true,
            "With a key, whether to ignore those who lack it. `false` signs but accepts all, for " + "adopting a key.");

    public static final Setting<Protocol> PROTOCOL = declare(
            "protocol",
            ValueTypes.choice(Protocol.class),
            Protocol.OLSR,
            "The routing protocol, on which the whole mesh must agree.");

    public static final Setting<DialectName> DIALECT = declare(
            "dialect",
            ValueTypes.choice(DialectName.class),
            DialectName.RFC3626,
            "The messages on the wire. olsrd speaks `olsrd-lq` unless told otherwise.");

    public static final Setting<LqAlgorithm> LQ_ALGORITHM = declare(
            "lq-algorithm",
            ValueTypes.choice(LqAlgorithm.class),
            LqAlgorithm.ETX_FF,
            "In the `olsrd-lq` dialect, the mesh's LinkQualityAlgorithm. `etx-ff` also suits"
                    + " etx_float and etx_fpm.");

    public static final Setting<Metric> METRIC = declare(
            "metric",
            ValueTypes.choice(Metric.class),
            Metric.ETX,
            "What routes minimise: expected transmissions, or hops.");

    public static final Setting<Map<String, Cost>> INTERFACE_COST = declare(
            "cost.interface",
            ValueTypes.table(ValueTypes.INTERFACE, ValueTypes.COST),
            Map.of(),
            "Hops to add to each link of an interface.");

    public static final Setting<Map<Address, Cost>> NEIGHBOR_COST = declare(
            "cost.neighbor",
            ValueTypes.table(ValueTypes.ADDRESS, ValueTypes.COST),
            Map.of(),
            "Hops to add to the links to a neighbor, by its main address or one interface's.");

    public static final Setting<List<Prefix>> REJECT = declare(
            "filter.reject", ValueTypes.PREFIX.list(), List.of(), "Announced networks within these get no route.");

    public static final Setting<List<Prefix>> ACCEPT = declare(
            "filter.accept",
            ValueTypes.PREFIX.list(),
            List.of(),
            "Exceptions to `filter.reject`. The longest prefix in either list decides.");

    public static final Setting<Boolean> DEFAULT_ROUTE = declare(
            "filter.default-route",
            ValueTypes.BOOLEAN,
            true,
            "Whether to take default routes, and any other of /3 or shorter, from the mesh.");

    public static final Setting<Relays> RELAYS = declareDerived(
            "relays",
            ValueTypes.choice(Relays.class),
            settings -> settings.get(PROTOCOL) == Protocol.BIC ? Relays.WEIGHTED : Relays.STANDARD,
            "How multipoint relays (MPRs) are chosen. With `bic` the default is `weighted`.");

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
            settings -> settings.get(WILLINGNESS) == 0 && settings.get(DIALECT) == DialectName.RFC3626
                    ? TcRedundancy.SELECTORS
                    : TcRedundancy.ALL,
            "The neighbors listed in TCs. olsrd routes only to nodes that advertise all. With"
                    + " willingness 0 the default is `selectors`, since an advertised link invites traffic. "
                    + "Only `olsr` uses it.");

    public static final Setting<Timing> TIMERS = declare(
            "timers",
            ValueTypes.choice(Timing.class),
            Timing.ADAPTIVE,
            "`adaptive` sends news at once and little else; `fixed` keeps to the two intervals.");

    public static final Setting<Duration> HELLO_INTERVAL = declare(
            "hello-interval",
            INTERVAL,
            Parameters.RFC_3626.helloInterval(),
            "The time between HELLOs. Adaptive timers stretch it to twice as long.");

    public static final Setting<Duration> TC_INTERVAL = declare(
            "tc-interval",
            INTERVAL,
            Parameters.RFC_3626.tcInterval(),
            "The time between TC, MID and HNA messages. Adaptive timers stretch it to 32 times as long.");

    public static final Setting<Boolean> HYSTERESIS = declare(
            "hysteresis",
            ValueTypes.BOOLEAN,
            false,
            "Use a link only while its packets arrive steadily (RFC 3626 section 14).");

    public static final Setting<Optional<String>> RADIO_SSID = declare(
            "radio.ssid",
            ValueTypes.text("a name", name -> name)
                    .where(
                            name -> name.getBytes(StandardCharsets.UTF_8).length <= 32,
                            "is longer than an SSID's 32 bytes")
                    .optional(),
            Optional.empty(),
            "An ad-hoc cell to put [the radio](field-guide.md) into, and keep it in.");

    public static final Setting<Integer> RADIO_CHANNEL = declare(
            "radio.channel",
            ValueTypes.integer(1, 177)
                    .where(
                            channel -> channel <= 14 || channel >= 32,
                            "is no Wi-Fi channel; 1, 6 and 11 are allowed everywhere"),
            1,
            "The cell's channel.");

    public static final Setting<Optional<String>> RADIO_BSSID = declare(
            "radio.bssid",
            ValueTypes.text(
                            "a MAC address",
                            text -> text.toLowerCase(Locale.ROOT).replace('-', ':'))
                    .where(
                            text -> text.matches("[0-9a-f][02468ace](:[0-9a-f]{2}){5}"),
                            "is not a unicast MAC address, such as 02:ca:fe:00:00:01")
                    .optional(),
            Optional.empty(),
            "The cell's BSSID. By default it derives from the SSID.");

    public static final Setting<Optional<Address>> RADIO_ADDRESS = declare(
            "radio.address",
            ValueTypes.ADDRESS.optional(),
            Optional.empty(),
            "The radio's address. By default one without IPv4 gets one of 10.0.0.0/8, from its MAC address.");

    public static final Setting<Optional<String>> RADIO_INTERFACE = declare(
            "radio.interface",
            ValueTypes.INTERFACE.optional(),
            Optional.empty(),
            "The radio. By default it is the first of `interfaces`.");

    public static final Setting<Optional<String>> UPLINK_INTERFACE = declare(
            "uplink.interface",
            ValueTypes.INTERFACE.optional(),
            Optional.empty(),
            "The interface that reaches [the Internet](internet.md).");

    public static final Setting<List<Target>> UPLINK_STUN = declare(
            "uplink.stun",
            ValueTypes.TARGET.list(),
            List.of(),
            "STUN servers, from which to learn our public endpoint. The default port is 3478.");

    public static final Setting<List<Target>> UPLINK_PEERS = declare(
            "uplink.peers",
            ValueTypes.TARGET.list(),
            List.of(),
            "Nodes with a public address, to each of which we keep a link. The default port is 6980.");

    public static final Setting<Integer> UPLINK_PORT = declare(
            "uplink.port",
            ValueTypes.integer(1, 65535)
                    .where(port -> port != 698 && port != 6981, "is in use inside the tunnels; choose another"),
            DEFAULT_UPLINK_PORT,
            "The UDP port of tunnels and of first contact.");

    public static final Setting<Integer> UPLINK_LINKS = declare(
            "uplink.links",
            ValueTypes.integer(0, 16),
            InternetLinks.DEFAULTS.most(),
            "The most Internet links to nodes that we hear of in the mesh. Links by `uplink.peers` come on top.");

    public static final Setting<Cost> UPLINK_COST = declare(
            "uplink.cost",
            ValueTypes.cost(1),
            InternetLinks.DEFAULTS.cost(),
            "What an Internet link costs, in perfect radio hops. A link gets the mean of its two ends' values.");

    public static final Setting<Boolean> UPLINK_SHARE = declare(
            "uplink.share", ValueTypes.BOOLEAN, false, "Offer the uplink to the mesh, while `uplink.probe` answers.");

    public static final Setting<List<Target>> UPLINK_PROBE = declare(
            "uplink.probe",
            ValueTypes.TARGET.list(),
            List.of(),
            "Hosts that show whether the uplink works: by ping, or with a port by a TCP connection.");

    public static final Setting<Boolean> ROUTE_RULES = declare(
            "route.rules",
            ValueTypes.BOOLEAN,
            true,
            "Send other nodes' Internet traffic along the mesh's default route, and not the host's own.");

    public static final Setting<Integer> ROUTE_TABLE = declare(
            "route.table",
            ValueTypes.integer(1, Integer.MAX_VALUE)
                    .where(table -> table != 255, "is the kernel's table of local addresses; the main table is 254")
                    .where(
                            table -> !RouteMark.isReserved(table),
                            "is one of our own tables for Internet traffic; choose another"),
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

    /** Whether {@code reload} cannot change it. */
    public static boolean needsRestart(Setting<?> setting) {
        return List.of(
                        ADDRESS_FAMILIES,
                        PROTOCOL,
                        DIALECT,
                        LQ_ALGORITHM,
                        METRIC,
                        RELAYS,
                        TIMERS,
                        HYSTERESIS,
                        ROUTE_TABLE,
                        ROUTE_PROTOCOL,
                        ROUTE_METRIC,
                        STATE_DIRECTORY)
                .contains(setting);
    }

    /** The table of which this key names one entry, if there is one. */
    static Optional<Setting<?>> tableOf(String key) {
        return all().stream()
                .filter(each -> each.type().shape() == ValueType.Shape.TABLE && key.startsWith(each.key() + "."))
                .findFirst();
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
