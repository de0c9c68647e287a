package jolsrd.daemon.config;

import java.util.List;
import jolsrd.message.Endpoint;
import jolsrd.message.Prefix;

/** The settings of a server that answers as one of olsrd's plugins txtinfo and jsoninfo does. */
public record InfoSettings(String plugin, Setting<List<Endpoint>> listen, Setting<List<Prefix>> allow) {
    static final SettingGroup GROUP = new SettingGroup();

    private static final int MAX_ADDRESSES = 8;

    public static final InfoSettings TXTINFO = declare("txtinfo", 2006);
    public static final InfoSettings JSONINFO = declare("jsoninfo", 9090);

    private static InfoSettings declare(String plugin, int usualPort) {
        return new InfoSettings(
                plugin,
                GROUP.declare(
                        plugin + ".listen",
                        ValueTypes.text("`address:port`", StatusSettings::endpoint)
                                .list()
                                .where(
                                        all -> all.size() <= MAX_ADDRESSES,
                                        "has more than " + MAX_ADDRESSES + " addresses; 0.0.0.0 and [::] cover all"),
                        List.of(),
                        "Where to answer as [olsrd's " + plugin + " plugin](olsrd-info.md) does, such as `127.0.0.1:"
                                + usualPort + "`. A single address need not be in a list."),
                GROUP.declare(
                        plugin + ".allow",
                        ValueTypes.text("address or prefix", Prefix::parse).list(),
                        List.of(),
                        "Who may ask " + plugin + ". If it is empty, everyone who reaches the address may."));
    }
}
