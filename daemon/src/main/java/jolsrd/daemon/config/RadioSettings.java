package jolsrd.daemon.config;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jolsrd.message.Address;

/** The settings of the radio and its cell. */
public final class RadioSettings {
    static final SettingGroup GROUP = new SettingGroup();

    public static final Setting<Optional<String>> SSID = GROUP.declare(
            "radio.ssid",
            ValueTypes.text("a name", name -> name)
                    .where(
                            name -> name.getBytes(StandardCharsets.UTF_8).length <= 32,
                            "is longer than an SSID's 32 bytes")
                    .optional(),
            Optional.empty(),
            "A cell to put [the radio](field-guide.md) into, and keep it in.");

    public static final Setting<RadioMode> MODE = GROUP.declare(
            "radio.mode",
            ValueTypes.choice(List.of(RadioMode.values()), RadioMode::toString),
            RadioMode.AD_HOC,
            "The [mode](field-guide.md#80211s) of all radios in the cell.");

    public static final Setting<Integer> CHANNEL = GROUP.declare(
            "radio.channel",
            ValueTypes.integer(1, 177)
                    .where(
                            channel -> channel <= 14 || channel >= 32,
                            "is no Wi-Fi channel; 1, 6 and 11 are allowed everywhere"),
            1,
            "The cell's channel. There are none from 15 to 31.");

    public static final Setting<Optional<String>> BSSID = GROUP.declare(
            "radio.bssid",
            ValueTypes.text(
                            "a MAC address",
                            text -> text.toLowerCase(Locale.ROOT).replace('-', ':'))
                    .where(
                            text -> text.matches("[0-9a-f][02468ace](:[0-9a-f]{2}){5}"),
                            "is not a unicast MAC address, such as 02:ca:fe:00:00:01")
                    .optional(),
            Optional.empty(),
            "The cell's BSSID. By default it derives from the SSID. 802.11s has none.");

    public static final Setting<Integer> BROADCAST_RATE = GROUP.declare(
            "radio.broadcast-rate",
            ValueTypes.integer(0, 54)
                    .where(
                            List.of(0, 1, 2, 6, 9, 11, 12, 18, 24, 36, 48, 54)::contains,
                            "is none of 802.11's rates: 1, 2, 6, 9, 11, 12, 18, 24, 36, 48 and 54"),
            6,
            "The rate of [broadcasts](field-guide.md#the-broadcast-rate), in Mbit/s. 0 leaves it to the driver.");

    public static final Setting<Optional<Address>> ADDRESS = GROUP.declare(
            "radio.address",
            ValueTypes.ADDRESS.optional(),
            Optional.empty(),
            "The radio's address. By default one without IPv4 gets one of 10.0.0.0/8, from its MAC address.");

    public static final Setting<Optional<String>> INTERFACE = GROUP.declare(
            "radio.interface",
            ValueTypes.INTERFACE.optional(),
            Optional.empty(),
            "The radio. By default it is the first of `interfaces`.");

    private RadioSettings() {}
}
