package jolsrd.daemon.olsrd;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.text.TextFile;

/**
 * Translates olsrd's configuration into our settings. Each option is carried over into the {@link Draft}, or goes into
 * the {@link Report} as harmless to drop or as a loss.
 */
public final class Importer {
    private Importer() {}

    /** Imports an olsrd.conf, or its form in OpenWrt's UCI with the help of the files beside it. */
    public static ImportResult importFile(Path file) {
        return importText(
                file.toString(),
                TextFile.read(file, TextFile.Kind.SETTINGS),
                name -> Optional.of(file.resolveSibling(name))
                        .filter(Files::isRegularFile)
                        .map(other -> UciFile.parse(other.toString(), TextFile.read(other, TextFile.Kind.SETTINGS)))
                        .orElse(List.of()));
    }

    /** Imports a text that has no other files beside it. {@code name} is its name in messages. */
    public static ImportResult importText(String name, String text) {
        return importText(name, text, other -> List.of());
    }

    private static ImportResult importText(String name, String text, Function<String, List<UciFile.Section>> beside) {
        Report report = new Report(name);
        List<Statement> file = UciFile.matches(text)
                ? new UciOlsrd(name, new UciHost(beside), report).statements(UciFile.parse(name, text))
                : OlsrdConf.parse(name, text);
        return report.resultWith(translate(file, report).givenToToml());
    }

    private static Configuration translate(List<Statement> file, Report report) {
        Options options = Options.of(file, report);
        Draft draft = new Draft(report);
        draft.set("version", 1);
        OlsrdMode mode = new ProtocolOptions(options, draft, report).translate();
        new InterfaceOptions(mode, draft, report).translate(options);

        RoutingOptions routing = new RoutingOptions(options, draft, report);
        routing.translateMainAddress(mode);
        boolean smartGateway = routing.translateTables();

        Plugins plugins = new Plugins(options, report);
        new Networks(mode, draft, report).translate(file, options, plugins);
        new InfoPlugins(mode, draft, report).translate(plugins);
        new NameservicePlugin(mode, draft, report).translate(plugins);
        plugins.reportRest();

        new DroppedOptions(options, report).judge(mode, smartGateway);
        options.reportUnknown();
        file.stream()
                .filter(each -> !each.keyword().matches("Interface(Defaults)?|Hna[46]|LoadPlugin|IpcConnect"))
                .flatMap(each -> each.block().stream())
                .forEach(misplaced -> report.loss(misplaced, Consequence.UNKNOWN));
        return draft.finish();
    }
}
