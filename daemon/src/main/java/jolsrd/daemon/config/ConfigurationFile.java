package jolsrd.daemon.config;

import java.nio.file.Path;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.TextFile;

/** Reads the TOML file. */
public final class ConfigurationFile {
    public static final Path DEFAULT = Path.of("/etc/jolsrd/jolsrd.toml");

    private ConfigurationFile() {}

    public static Configuration read(Path file) {
        return parse(file.toString(), TextFile.read(file, TextFile.Kind.SETTINGS));
    }

    /** Parses the text of a settings file. {@code file} is the name to use in error messages. */
    public static Configuration parse(String file, String text) {
        Configuration.Builder settings = Configuration.DEFAULTS.toBuilder();
        for (TomlFile.Entry entry : TomlFile.parse(file, text, Settings.FORMAT, repaired -> parse(file, repaired))
                .entries()) {
            apply(settings, entry, 0);
        }
        return settings.build();
    }

    /**
     * Applies one entry. The first {@code tables} parts of the entry's key name enclosing TOML tables, and the rest is
     * the setting's key.
     */
    public static void apply(Configuration.Builder settings, TomlFile.Entry entry, int tables) {
        String key = String.join(".", entry.path().subList(tables, entry.path().size()));
        Setting<?> setting = SettingCatalog.tableOf(key).orElseGet(() -> SettingCatalog.named(key, entry.place()));
        if (entry.isList() && !setting.type().takesLists()) {
            throw new OperatorError(entry.place() + ": " + (setting.hasPlaceholders() ? key : setting.key())
                    + ": expected one value, not a list");
        }
        if (setting.equals(NameSettings.SERVICES)) {
            // Once the items are joined, a bad one would pass as the end of the description before it.
            entry.texts().forEach(item -> settings.set(key, item, entry.place()));
        }
        settings.set(key, String.join(",", entry.texts()), entry.place());
    }
}
