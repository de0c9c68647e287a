package jolsrd.daemon.info;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * The options of an Interface block of olsrd.conf. A time that nobody has chosen is zero.
 *
 * @param qualityFactors olsrd's LinkQualityMult, in which the address of all zeros stands for every other neighbor
 */
record InterfaceOptions(
        Times hello,
        Times tc,
        Times mid,
        Times hna,
        String mode,
        Optional<Prefix> source,
        Optional<Address> destination,
        Map<Address, Double> qualityFactors) {
    private static final Times NO_TIMES = new Times(Duration.ZERO, Duration.ZERO);

    static final InterfaceOptions NONE = new InterfaceOptions(
            NO_TIMES, NO_TIMES, NO_TIMES, NO_TIMES, "mesh", Optional.empty(), Optional.empty(), Map.of());

    /** How often one kind of message is sent, and for how long it is valid. */
    record Times(Duration interval, Duration validity) {}

    static InterfaceOptions defaults(Configuration settings) {
        Times flooded = new Times(settings.get(Settings.TC_INTERVAL), Duration.ZERO);
        return new InterfaceOptions(
                new Times(settings.get(Settings.HELLO_INTERVAL), Duration.ZERO),
                flooded,
                flooded,
                flooded,
                "mesh",
                Optional.empty(),
                Optional.empty(),
                Map.of());
    }

    static InterfaceOptions of(Configuration settings, Family family, String name) {
        return defaults(settings);
    }
}
