package jolsrd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks that the imports of all modules follow the order of packages in lint/layers.txt. */
class LayersTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?(jolsrd[a-z0-9.]*)\\.[A-Z]");
    private static final Pattern EXTENSION_IMPORT = Pattern.compile("import jolsrd\\.core\\.ext\\.(\\w+)\\.(\\w+)");

    /** The offered API makes routers in its own package, which must therefore import packages listed after it. */
    private static final String FACTORY = "jolsrd/core/Routers.java";

    private static Map<String, Integer> layers() throws IOException {
        Map<String, Integer> layers = new HashMap<>();
        List<String> lines = Files.readAllLines(ROOT.resolve("lint/layers.txt"));
        for (int i = 0; i < lines.size(); i++) {
            for (String name :
                    lines.get(i).startsWith("#") ? new String[0] : lines.get(i).split(" ", -1)) {
                layers.put(name, i);
            }
        }
        return layers;
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(ROOT)) {
            for (Path tree : modules.map(each -> each.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(tree)) {
                    files.filter(Files::isRegularFile).forEach(sources::add);
                }
            }
        }
        return sources;
    }

    @Test
    void everyPackageIsListedAndImportsOnlyFromEarlierLayers() throws IOException {
        Map<String, Integer> layers = layers();
        List<Path> sources = sources();
        assertThat(sources).hasSizeGreaterThan(300);
        List<String> violations = new ArrayList<>();
        for (Path source : sources) {
            String name = source.getParent()
                    .toString()
                    .replaceFirst(".*/src/main/java/", "")
                    .replace('/', '.');
            assertThat(layers).containsKey(name);
            assertThat(source.resolveSibling("package-info.java")).exists();
            IMPORT.matcher(Files.readString(source))
                    .results()
                    .map(found -> found.group(1))
                    .filter(used -> layers.getOrDefault(used, 0) > layers.get(name) && !source.endsWith(FACTORY))
                    .forEach(used -> violations.add(name + "." + source.getFileName() + " imports " + used));
        }
        assertThat(violations).isEmpty();
    }

    @Test
    void anExtensionIsEnteredThroughOneClassAndNeverByAnotherExtension() throws IOException {
        Map<String, Set<String>> entryClasses = new TreeMap<>();
        for (Path source : sources()) {
            for (MatchResult found :
                    EXTENSION_IMPORT.matcher(Files.readString(source)).results().toList()) {
                assertThat(source.toString()).as("imports " + found.group(2)).doesNotContain("/core/ext/");
                entryClasses
                        .computeIfAbsent(found.group(1), unused -> new TreeSet<>())
                        .add(found.group(2));
            }
        }
        assertThat(entryClasses)
                .isNotEmpty()
                .allSatisfy((extension, classes) -> assertThat(classes).hasSize(1));
    }
}
