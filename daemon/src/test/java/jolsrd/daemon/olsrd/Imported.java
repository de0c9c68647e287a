package jolsrd.daemon.olsrd;

import java.nio.file.Path;
import java.util.List;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;

/** An import whose output has passed the checks of {@code config check}. */
record Imported(ImportResult result, Configuration configuration) {
    private static final List<String> OF_EMPTY_FILE = of("").settings();

    Imported(ImportResult result) {
        this(result, ConfigurationFile.parse("imported", result.toml()).validated("imported"));
    }

    /** Imports the statements, with the interface wlan0 on a last line if they name none. */
    static Imported of(String conf) {
        return new Imported(Importer.importText(
                "olsrd.conf", conf.contains("Interface \"") ? conf : conf + "\nInterface \"wlan0\" {}"));
    }

    static Imported resource(String name) {
        return new Imported(Importer.importFile(Path.of("src/test/resources/olsrd", name)));
    }

    List<String> settings() {
        return result.toml().lines().filter(line -> line.matches("[^#].*")).toList();
    }

    /** Returns the lines of the settings that a file with only the interface wlan0 does not give. */
    List<String> changes() {
        return settings().stream().filter(line -> !OF_EMPTY_FILE.contains(line)).toList();
    }

    /** Returns each loss without the name of the file, as in "3: TosValue 16: ...". */
    List<String> losses() {
        return result.losses().stream()
                .map(loss -> loss.replaceFirst("^[^:]*: ?", ""))
                .toList();
    }

    /** Returns the statements that are lost. */
    List<String> lost() {
        return losses().stream()
                .map(loss -> loss.replaceAll("^[0-9]+: |: .*", ""))
                .toList();
    }

    /** Returns the statements that are listed as harmless. */
    List<String> harmless() {
        return result.toml()
                .lines()
                .dropWhile(line -> !line.startsWith("# Left out"))
                .skip(1)
                .map(line -> line.replaceAll("^#   line [0-9]+, | \\(.*", ""))
                .toList();
    }

    /** Splits a table's cell, in which " & " parts the items. */
    static List<String> items(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split(" & "));
    }
}
