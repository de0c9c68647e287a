package jolsrd.daemon.config;

import java.util.List;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Protocol;
import jolsrd.message.Prefix;

/** The settings for relaying multicast across the mesh. */
public final class MulticastSettings {
    static final SettingGroup GROUP = new SettingGroup();

    private static final List<Prefix> MULTICAST = List.of(Prefix.parse("224.0.0.0/4"), Prefix.parse("ff00::/8"));

    public static final Setting<List<Prefix>> GROUPS = GROUP.declare(
            "multicast.groups",
            new ValueType<Prefix>(
                            "address or prefix",
                            ValueType.Shape.SINGLE,
                            Prefix::parse,
                            group -> "\"" + format(group) + "\"")
                    .where(
                            group -> MULTICAST.stream().anyMatch(range -> range.contains(group)),
                            "is not a multicast group; groups lie within 224.0.0.0/4 or ff00::/8")
                    .list(),
            List.of(),
            "The multicast groups that are [relayed across the mesh](multicast.md). List the same on every node.");

    /** Which nodes relay a packet. */
    public enum Relays {
        /** Those that the previous hop has chosen as its MPRs (RFC 6621 Appendix B). */
        S_MPR,
        /** The same, and where links lose frames also other nodes that can make up for that. */
        MPR,
        /** All that hear it: Classic Flooding (RFC 6621 §4). */
        ALL
    }

    public static final Setting<Relays> RELAYS = GROUP.declareWithDerivedDefault(
            "multicast.relays",
            ValueTypes.choice(Relays.class),
            others -> mprsReachEveryNode(others) ? Relays.MPR : Relays.ALL,
            "[Which nodes relay](multicast.md#which-nodes-relay). With `geo`, `erbor` or `olsrd-lq` the default is "
                    + "`all`.");

    public static final Setting<Boolean> INTERNET = GROUP.declare(
            "multicast.internet", ValueTypes.BOOLEAN, false, "Relay these groups over Internet links too.");

    /** In kbit/s, though the operator writes Mbit/s. */
    public static final Setting<Integer> RATE_LIMIT = GROUP.declare(
            "multicast.rate-limit",
            ValueTypes.kilobits(),
            200,
            "The most Mbit/s of these groups that the node sends and relays. One source may use half of it.");

    private MulticastSettings() {}

    /**
     * ERBOR has no MPRs, and those of geo lead only to the sinks. A mesh that speaks olsrd's dialect has olsrd nodes,
     * which are chosen as MPRs but do not relay these groups.
     */
    private static boolean mprsReachEveryNode(Configuration settings) {
        Protocol protocol = settings.get(Settings.PROTOCOL);
        return (protocol == Protocol.OLSR || protocol == Protocol.BIC)
                && settings.get(Settings.DIALECT) != DialectName.OLSRD_LQ;
    }

    /** Returns a group as an operator writes it, which for a single address is without a prefix length. */
    public static String format(Prefix group) {
        return group.isHost() ? group.network().toString() : group.toString();
    }
}
