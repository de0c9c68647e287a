package jolsrd.daemon.cli;

import java.io.IOException;
import java.util.stream.Collectors;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.InterfaceResolver;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.config.Setting;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.radio.CellJoiner;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Cell;
import jolsrd.kernel.wifi.Wifi;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "radio", description = "Sets up a Wi-Fi radio.", subcommands = RadioCommand.Join.class)
final class RadioCommand {
    @Command(
            name = "join",
            description = "Puts a radio into a cell, turns its power saving off and gives it an address.")
    static final class Join extends PrintingCommand {
        @Mixin
        private SettingOptions options = new SettingOptions();

        @Parameters(
                arity = "0..1",
                paramLabel = "INTERFACE",
                description = "Such as wlan0 (default: that of the settings).")
        private @Nullable String name;

        @Option(
                names = "--ssid",
                paramLabel = "NAME",
                description = "The cell's name (default: radio.ssid, or jolsrd).")
        private @Nullable String ssid;

        @Option(names = "--mode", paramLabel = "MODE", description = "ad-hoc or 802.11s (default: radio.mode).")
        private @Nullable String mode;

        @Option(names = "--channel", paramLabel = "N", description = "Its channel (default: radio.channel).")
        private @Nullable String channel;

        @Option(names = "--bssid", paramLabel = "MAC", description = "Its BSSID (default: derived from the name).")
        private @Nullable String bssid;

        @Option(
                names = "--address",
                paramLabel = "ADDRESS",
                description = "Ours (default: the one it has, or one derived from its MAC address).")
        private @Nullable String address;

        @Option(
                names = "--broadcast-rate",
                paramLabel = "MBIT",
                description = "The rate of broadcasts (default: radio.broadcast-rate).")
        private @Nullable String broadcastRate;

        @Override
        String result() throws IOException {
            Configuration settings;
            try (Netlink netlink = Netlink.route()) {
                settings = InterfaceResolver.resolve(options.load(), Devices.read(netlink));
            }
            settings = with(
                    settings,
                    RadioSettings.SSID,
                    ssid != null ? ssid : settings.get(RadioSettings.SSID).orElse("jolsrd"));
            settings = with(
                    with(with(settings, RadioSettings.CHANNEL, channel), RadioSettings.BSSID, bssid),
                    RadioSettings.ADDRESS,
                    address);
            settings = with(with(settings, RadioSettings.BROADCAST_RATE, broadcastRate), RadioSettings.MODE, mode);
            String radio = CellJoiner.interfaceOf(with(settings, RadioSettings.INTERFACE, name))
                    .orElseThrow(() -> new OperatorError("name the radio, as in 'jolsrd radio join wlan0'"));
            Cell cell = CellJoiner.cellOf(settings).orElseThrow(() -> new OperatorError("--ssid: it is empty"));
            try (Netlink netlink = Netlink.route();
                    Wifi wifi = new Wifi()) {
                return new CellJoiner(netlink, wifi)
                        .join(radio, cell, settings, true).stream()
                                .map(step -> radio + ": " + step + "\n")
                                .collect(Collectors.joining());
            }
        }

        private static Configuration with(Configuration settings, Setting<?> setting, @Nullable String value) {
            return value == null ? settings : settings.with(setting.key(), value, "radio join");
        }
    }
}
