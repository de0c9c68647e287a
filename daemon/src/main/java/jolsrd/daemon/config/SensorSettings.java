package jolsrd.daemon.config;

import java.util.Map;
import java.util.Optional;
import jolsrd.core.node.GeoRole;
import jolsrd.core.node.Protocol;
import jolsrd.message.Position;

/** The settings for routing by bandwidth, signal strength and position. */
public final class SensorSettings {
    static final SettingGroup GROUP = new SettingGroup();

    public static final Setting<Map<String, Integer>> BANDWIDTH = GROUP.declare(
            "bandwidth.interface",
            ValueTypes.table(ValueTypes.INTERFACE_SELECTOR, ValueTypes.kilobits()),
            Map.of(),
            "An interface's rate in Mbit/s, in place of [what the kernel tells](modes.md#delay-and-bandwidth).");
    public static final Setting<Boolean> PREDICT = GROUP.declare(
            "predict.enabled",
            ValueTypes.BOOLEAN,
            false,
            "Move traffic off a radio link whose signal is [weak and falling](modes.md#predicting-breaks).");
    public static final Setting<Integer> WEAK_SIGNAL = GROUP.declare(
            "predict.threshold", ValueTypes.integer(-110, -10), -80, "The signal, in dBm, below which it is weak.");
    public static final Setting<GeoRole> GEO_ROLE = GROUP.declare(
            "geo.role",
            ValueTypes.choice(GeoRole.class),
            GeoRole.RELAY,
            "With `geo`, every node has routes to the sinks, and the sinks have routes back to the sources.");
    public static final Setting<Optional<Position>> POSITION = GROUP.declare(
            "geo.position", ValueTypes.position(), Optional.empty(), "Where a node without a GPS receiver stands.");
    public static final Setting<Optional<Target>> GPSD = GROUP.declareWithDerivedDefault(
            "geo.gpsd",
            ValueTypes.TARGET.optional(),
            settings -> Optional.of(Target.parse("127.0.0.1"))
                    .filter(unused -> settings.get(Settings.PROTOCOL) == Protocol.GEO
                            && settings.get(POSITION).isEmpty()),
            "The gpsd to ask. With `geo` and no `geo.position` the default is `127.0.0.1`. The default port is 2947.");

    private SensorSettings() {}
}
