package jolsrd.daemon.config;

import java.util.Locale;
import java.util.Optional;
import jolsrd.message.Endpoint;

/** The settings of the DNS server for the nodes' names. */
public final class DnsSettings {
    static final SettingGroup GROUP = new SettingGroup();

    public static final Setting<Optional<Endpoint>> LISTEN = GROUP.declare(
            "dns.listen",
            ValueTypes.text("`address:port`", StatusSettings::endpoint).optional(),
            Optional.empty(),
            "Where to [answer DNS queries](names.md#dns) for the mesh's names, such as `127.0.0.98:53`.");

    public static final Setting<String> SUFFIX = GROUP.declare(
            "dns.suffix",
            ValueTypes.text("domain", text -> text.replaceAll("^\\.|\\.$", "").toLowerCase(Locale.ROOT))
                    .where(
                            domain -> domain.length() < 64 && domain.matches("[a-z0-9-]++(\\.[a-z0-9-]++)*+"),
                            "is not a domain such as mesh"),
            "mesh",
            "The domain in which `dns.listen` answers.");

    private DnsSettings() {}
}
