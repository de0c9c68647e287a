package jolsrd.daemon.simulate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.text.TextFile;

/** Finds a scenario: a file, or one of those that come with jolsrd. */
public final class Scenarios {
    private static final String SUFFIX = ".toml";

    private Scenarios() {}

    public static Scenario read(String fileOrName) throws IOException {
        Path file = Path.of(fileOrName);
        Optional<Path> shipped =
                Installation.home().map(home -> home.resolve("share/scenarios")).filter(Files::isDirectory);
        if (!Files.isRegularFile(file) && fileOrName.matches("[a-z0-9-]+") && shipped.isPresent()) {
            file = shipped.get().resolve(fileOrName + SUFFIX);
            if (Files.notExists(file)) {
                try (Stream<Path> all = Files.list(shipped.get())) {
                    throw new OperatorError("there is no file " + fileOrName
                            + "; the scenarios that come with jolsrd are "
                            + all.map(each -> each.getFileName().toString().replace(SUFFIX, ""))
                                    .sorted()
                                    .collect(Collectors.joining(", ")));
                }
            }
        }
        String text = TextFile.read(file, TextFile.Kind.SCENARIO);
        if (text.isBlank()) {
            throw new OperatorError(file + " is empty");
        }
        return new Scenario(file.toString(), text);
    }
}
