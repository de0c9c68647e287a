package jolsrd.daemon.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where settings come from. */
final class SettingOptions {
    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "The TOML file (default: /etc/jolsrd/jolsrd.toml, if it exists).")
    private @Nullable Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a setting. Lists are comma-separated.")
    private List<String> overrides = new ArrayList<>();

    Configuration load() {
        return load(null);
    }

    Configuration load(@Nullable Path named) {
        Path chosen = named != null ? named : file;
        Configuration configuration = chosen == null && Files.notExists(ConfigurationFile.DEFAULT)
                ? Configuration.DEFAULTS
                : ConfigurationFile.read(Objects.requireNonNullElse(chosen, ConfigurationFile.DEFAULT));
        for (String override : overrides) {
            configuration = configuration.with(override);
        }
        return configuration.validated(chosen == null ? "settings" : chosen.toString());
    }
}
