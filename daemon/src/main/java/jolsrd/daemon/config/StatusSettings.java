package jolsrd.daemon.config;

import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;

/** The settings of the status page. */
public final class StatusSettings {
    static final SettingGroup GROUP = new SettingGroup();

    public static final Setting<Optional<Endpoint>> LISTEN = GROUP.declare(
            "status.listen",
            ValueTypes.text("`address:port`", StatusSettings::endpoint).optional(),
            Optional.empty(),
            "Where to serve [the status page](status-page.md), `/metrics` and `/netjson`, such as `127.0.0.1:8080`.");

    private StatusSettings() {}

    static Endpoint endpoint(String text) {
        if (!text.matches("(localhost|[0-9.]+|\\[[0-9a-fA-F:.]+]):[0-9]+")) {
            throw new IllegalArgumentException(
                    "'" + text + "' should be ADDRESS:PORT, such as 127.0.0.1:8080, 0.0.0.0:8080 or [::]:8080");
        }
        Target target = Target.parse(text.replace("localhost", "127.0.0.1"));
        return new Endpoint(Address.parse(target.host()), target.port().orElseThrow());
    }
}
