package jolsrd.daemon.config;

import java.util.List;
import java.util.Optional;
import jolsrd.core.Cost;
import jolsrd.core.node.InternetLinks;
import jolsrd.message.Prefix;

/** The settings for Internet links, for sharing the uplink and for balancing. */
public final class UplinkSettings {
    static final SettingGroup GROUP = new SettingGroup();

    public static final int DEFAULT_PORT = 6980;

    public static final Setting<Optional<String>> INTERFACE = GROUP.declare(
            "uplink.interface",
            ValueTypes.INTERFACE.optional(),
            Optional.empty(),
            "The interface that reaches [the Internet](internet.md).");

    public static final Setting<List<Target>> STUN = GROUP.declare(
            "uplink.stun",
            ValueTypes.TARGET.list(),
            List.of(),
            "STUN servers, from which to learn our public endpoint. The default port is 3478.");

    public static final Setting<List<Target>> PEERS = GROUP.declare(
            "uplink.peers",
            ValueTypes.TARGET.list(),
            List.of(),
            "Nodes with a public address, to each of which we keep a link. The default port is 6980.");

    public static final Setting<Integer> PORT = GROUP.declare(
            "uplink.port",
            ValueTypes.integer(1, 65535)
                    .where(
                            port -> port != 698 && port != 6981 && port != 6982,
                            "is in use inside the tunnels; choose another"),
            DEFAULT_PORT,
            "The UDP port of tunnels and of first contact.");

    public static final Setting<Integer> LINKS = GROUP.declare(
            "uplink.links",
            ValueTypes.integer(0, 16),
            InternetLinks.DEFAULTS.most(),
            "The most Internet links to nodes that we hear of in the mesh. Links by `uplink.peers` come on top.");

    public static final Setting<Cost> COST = GROUP.declare(
            "uplink.cost",
            ValueTypes.cost(1),
            InternetLinks.DEFAULTS.cost(),
            "What an Internet link costs, in perfect radio hops. A link gets the mean of its two ends' values.");

    public static final Setting<Boolean> SHARE = GROUP.declare(
            "uplink.share", ValueTypes.BOOLEAN, false, "Offer the uplink to the mesh, while `uplink.probe` answers.");

    public static final Setting<Boolean> NAT = GROUP.declare(
            "uplink.nat",
            ValueTypes.BOOLEAN,
            true,
            "With `false`, sharing [leaves NAT and the firewall to you](internet.md#sharing-without-nat), and needs "
                    + "neither `uplink.interface` nor `uplink.probe`.");

    public static final Setting<List<Prefix>> NETWORKS = GROUP.declare(
            "uplink.networks",
            ValueTypes.PREFIX.list().where(networks -> !networks.isEmpty(), "is empty; name a network, or remove it"),
            List.of(Prefix.parse("0.0.0.0/0"), Prefix.parse("::/0")),
            "What sharing announces. Networks other than default routes need `uplink.nat = false`.");

    public static final Setting<List<Target>> PROBE = GROUP.declare(
            "uplink.probe",
            ValueTypes.TARGET.list(),
            List.of(),
            "Hosts that show whether the uplink works: by ping, or with a port by a TCP connection.");

    public static final Setting<Boolean> BALANCE = GROUP.declare(
            "balance.enabled",
            ValueTypes.BOOLEAN,
            false,
            "[Spread clients over the gateways](balancing.md) by their load. Set it on both, and on other nodes "
                    + "if you can.");

    private UplinkSettings() {}

    public static boolean sharesWithoutNat(Configuration settings) {
        return settings.get(SHARE) && !settings.get(NAT);
    }
}
