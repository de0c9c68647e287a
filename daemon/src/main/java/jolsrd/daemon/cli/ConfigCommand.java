package jolsrd.daemon.cli;

import java.io.IOException;
import java.nio.file.Path;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UnknownInterfaces;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.olsrd.ImportResult;
import jolsrd.daemon.olsrd.Importer;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.Netlink;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "config",
        description = "Checks, prints or imports settings.",
        subcommands = {ConfigCommand.Check.class, ConfigCommand.Print.class, ConfigCommand.Import.class})
final class ConfigCommand {
    abstract static class SettingsCommand extends PrintingCommand {
        @Mixin
        private SettingOptions settings = new SettingOptions();

        @Parameters(arity = "0..1", paramLabel = "FILE", description = "The same as --config FILE.")
        private @Nullable Path file;

        final Configuration load() {
            return settings.load(file);
        }
    }

    @Command(name = "check", description = "Validates the settings.")
    static final class Check extends SettingsCommand {
        @Override
        String result() throws IOException {
            Configuration settings = load().withKeys();
            try (Netlink netlink = Netlink.route()) {
                UnknownInterfaces.warnings(settings, Devices.read(netlink))
                        .forEach(warning -> commandLine().getErr().println("jolsrd: warning: " + warning));
            }
            return settings.get(Settings.INTERFACES).isEmpty()
                            && settings.get(UplinkSettings.INTERFACE).isEmpty()
                    ? "The settings are valid. They name no interface, so 'jolsrd run' will need one.\n"
                    : "The settings are valid.\n";
        }
    }

    @Command(name = "print", description = "Prints the effective settings as TOML.")
    static final class Print extends SettingsCommand {
        @Override
        String result() {
            return load().toToml();
        }
    }

    @Command(
            name = "import",
            description = "Prints an olsrd configuration as our TOML, and lists what it cannot carry over.")
    static final class Import extends PrintingCommand {
        @Parameters(paramLabel = "FILE", description = "Such as /etc/olsrd/olsrd.conf, or OpenWrt's /etc/config/olsrd.")
        private Path file = Path.of("");

        private boolean cutsOff;

        @Override
        String result() {
            ImportResult result = Importer.importFile(file);
            result.losses().forEach(loss -> commandLine().getErr().println("jolsrd: " + loss));
            commandLine().getErr().flush();
            cutsOff = result.cutsOff();
            return result.toml();
        }

        @Override
        int status() {
            return cutsOff ? 1 : 0;
        }
    }
}
