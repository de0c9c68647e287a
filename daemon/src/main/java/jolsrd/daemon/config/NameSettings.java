package jolsrd.daemon.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.node.Protocol;
import jolsrd.message.Address;
import jolsrd.message.NameMessage;
import jolsrd.message.Names;
import jolsrd.message.Position;

/** The settings of the name service. */
public final class NameSettings {
    static final SettingGroup GROUP = new SettingGroup();

    /** Stands for the host's name, so that printed settings can be copied to another node. */
    private static final String HOST_NAME = "$HOSTNAME";

    /** The longest label that the kernel's host name can have. */
    private static final int MOST_HOST_NAME_BYTES = 64;

    private static final ValueType<String> NAME_TYPE = ValueTypes.text("host name", Names::requireHostName);

    public static final Setting<String> NAME = GROUP.declare(
            "name",
            ValueTypes.text(
                    "host name", text -> text.isEmpty() || text.equals(HOST_NAME) ? text : NAME_TYPE.parse(text)),
            HOST_NAME,
            "This node's [name in the mesh](names.md). The default stands for the host's name, and `\"\"` for none.");
    public static final Setting<List<String>> ALIASES =
            GROUP.declare("names.aliases", NAME_TYPE.list(), List.of(), "Further names of this node.");
    public static final Setting<Map<String, Address>> HOSTS = GROUP.declare(
            "names.hosts",
            ValueTypes.table(NAME_TYPE, ValueTypes.ADDRESS),
            Map.of(),
            "The names of hosts in the networks that this node announces.");
    public static final Setting<List<Names.Service>> SERVICES = GROUP.declare(
            "names.services", serviceList(), List.of(), "The [services](names.md#what-a-node-announces) to announce.");
    public static final Setting<List<Address>> DNS_SERVERS = GROUP.declare(
            "names.dns-servers",
            ValueTypes.text("address", NameSettings::dnsServer).list(),
            List.of(),
            "The DNS servers that this node offers to the mesh. `0.0.0.0` and `::` stand for its main address.");
    public static final Setting<Optional<Position>> POSITION = GROUP.declare(
            "names.position",
            ValueTypes.position(),
            Optional.empty(),
            "The position to announce for maps. The name service never announces any other.");
    public static final Setting<String> SUFFIX = GROUP.declare(
            "names.suffix",
            ValueTypes.text("text", text -> text)
                    .where(
                            text -> text.length() < 64 && Names.isHostName("a" + text),
                            "cannot end a host name; write it like .olsr"),
            ".olsr",
            "What is added to each name in the hosts file.");
    public static final Setting<Duration> INTERVAL = GROUP.declare(
            "names.interval",
            ValueTypes.duration(Duration.ofSeconds(1), Duration.ofMinutes(60)),
            Duration.ofMinutes(2),
            "How often names are announced while the mesh has [fixed-timer nodes](names.md#airtime).");
    public static final Setting<Duration> VALIDITY = GROUP.declare(
            "names.validity",
            ValueTypes.duration(Duration.ofSeconds(2), Duration.ofMinutes(66)),
            Duration.ofMinutes(30),
            "How long other nodes keep our names. It must be longer than `names.interval`.");
    public static final Setting<Optional<Path>> HOSTS_FILE =
            declareFile("names.hosts-file", "Where to [write the mesh's names](names.md#files), as in `/etc/hosts`.");
    public static final Setting<Optional<Path>> SERVICES_FILE =
            declareFile("names.services-file", "Where to write the mesh's services.");
    public static final Setting<Optional<Path>> RESOLV_FILE =
            declareFile("names.resolv-file", "Where to write the three nearest DNS servers, as in `/etc/resolv.conf`.");
    public static final Setting<Optional<Path>> POSITIONS_FILE =
            declareFile("names.positions-file", "Where to write the nodes' positions and links, for a map.");
    public static final Setting<Optional<Path>> EXTRA_HOSTS_FILE =
            declareFile("names.extra-hosts-file", "A file whose lines are copied into `names.hosts-file`.");
    public static final Setting<Optional<Path>> RELOAD_PID_FILE = declareFile(
            "names.reload-pid-file", "The pid file of a program that gets SIGHUP when `names.hosts-file` changes.");

    /** The files that the daemon writes. */
    public static final List<Setting<Optional<Path>>> FILES =
            List.of(HOSTS_FILE, SERVICES_FILE, RESOLV_FILE, POSITIONS_FILE);

    private NameSettings() {}

    private static Setting<Optional<Path>> declareFile(String key, String description) {
        return GROUP.declare(key, ValueTypes.PATH.optional(), Optional.empty(), description);
    }

    private static Address dnsServer(String text) {
        Address address = Address.parse(text);
        return address.equals(address.truncated(0)) ? address : ValueTypes.ADDRESS.parse(text);
    }

    /** A description may have commas, so only a comma before another service separates two items. */
    private static ValueType<List<Names.Service>> serviceList() {
        ValueType<Names.Service> item = ValueTypes.text("`scheme://host:port\\|tcp\\|description`", Names.Service::new);
        return new ValueType<>(
                item.list().description(),
                ValueType.Shape.LIST,
                text -> Stream.of(text.split(",(?=\\s*+\\p{Alnum}++://[^|,]*+\\|)", -1))
                        .filter(each -> !each.isBlank())
                        .map(item::parse)
                        .distinct()
                        .toList(),
                item.list().printer());
    }

    /**
     * Returns what the settings announce on a host of this name. Only the first label of the host's name is used, and
     * none if that is no valid name, as {@code localhost} is not.
     */
    public static Input.NamesRead announced(Configuration settings, String hostName) {
        String name = settings.get(NAME).equals(HOST_NAME) ? hostName.split("\\.", -1)[0] : settings.get(NAME);
        return new Input.NamesRead(
                Stream.concat(Stream.of(name).filter(Names::isHostName), settings.get(ALIASES).stream())
                        .toList(),
                settings.get(HOSTS).entrySet().stream()
                        .map(entry -> new Names.Host(entry.getKey(), entry.getValue()))
                        .toList(),
                settings.get(DNS_SERVERS),
                settings.get(SERVICES),
                settings.get(POSITION),
                settings.get(INTERVAL),
                settings.get(VALIDITY));
    }

    /** Returns the first reason why these settings make no sense together. */
    static Optional<String> conflict(Configuration settings) {
        if (settings.get(VALIDITY).compareTo(settings.get(INTERVAL)) <= 0) {
            return Optional.of("names.validity: names would expire before they are repeated; make it longer than "
                    + "names.interval");
        } else if (!fitsOneMessage(announced(settings, "a".repeat(MOST_HOST_NAME_BYTES)))) {
            return Optional.of("names: the names and services need more than the " + NameMessage.MOST_SENT_BYTES
                    + " bytes of one message; each takes its length and about 22 more");
        }
        Optional<String> unusable = Stream.<Setting<?>>concat(
                        Stream.of(ALIASES, HOSTS, SERVICES, DNS_SERVERS, POSITION), FILES.stream())
                .filter(each -> settings.get(Settings.PROTOCOL) == Protocol.ERBOR
                        && !settings.get(each).equals(Configuration.DEFAULTS.get(each)))
                .map(each -> each.key() + ": erbor floods no messages, and so carries no names; remove it")
                .findFirst();
        return unusable.or(() -> sharedFile(settings));
    }

    private static boolean fitsOneMessage(Input.NamesRead announced) {
        // Writing a message takes time in proportion to the square of its hosts, so an absurd number is not written.
        return Stream.of("10.0.0.1", "fd00::1")
                .map(mainAddress -> announced.forNode(Address.parse(mainAddress), false))
                .allMatch(names -> names.hosts().size() < NameMessage.MOST_SENT_BYTES
                        && NameMessage.write(names).content().size() <= NameMessage.MOST_SENT_BYTES);
    }

    private static Optional<String> sharedFile(Configuration settings) {
        for (Setting<Optional<Path>> written : FILES) {
            Optional<Path> path = settings.get(written).map(Path::normalize);
            for (Setting<Optional<Path>> other : Stream.concat(
                            FILES.stream(), Stream.of(EXTRA_HOSTS_FILE, RELOAD_PID_FILE))
                    .toList()) {
                if (!other.equals(written)
                        && path.filter(each -> !each.equals(Path.of("/dev/null")))
                                .isPresent()
                        && path.equals(settings.get(other).map(Path::normalize))) {
                    return Optional.of(written.key() + ": " + other.key() + " is the same file; choose another");
                }
            }
        }
        return Optional.empty();
    }
}
