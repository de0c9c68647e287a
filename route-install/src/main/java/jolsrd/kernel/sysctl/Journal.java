package jolsrd.kernel.sysctl;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.NetworkNamespace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records the original values of the sysctls that we change in a file, so that the next run of the daemon can restore
 * them if this one is killed.
 */
final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final Pattern LINE = Pattern.compile("(IPV[46]) (-?[0-9]{1,9}) ([a-z_]+) (-?[0-9]{1,9})");

    /** The size limit of the file, which is enough for 20,000 devices. A larger file was not written by us. */
    private static final int MAX_FILE_BYTES = 4 << 20;

    private final Map<SysctlKey, Integer> originals = new TreeMap<>(SysctlKey.BROADEST_FIRST);
    private final Path file;
    private final String heading;

    Journal(Path file) throws IOException {
        this.file = file;
        this.heading = "jolsrd sysctls 1 " + NetworkNamespace.identity();
        List<String> lines = Files.exists(file) && Files.size(file) <= MAX_FILE_BYTES
                ? Files.readAllLines(file, StandardCharsets.ISO_8859_1)
                : List.of();
        if (lines.indexOf(heading) == 0) {
            for (String line : lines) {
                Matcher fields = LINE.matcher(line);
                if (fields.matches()) {
                    originals.put(
                            new SysctlKey(
                                    IpVersion.valueOf(fields.group(1)),
                                    Integer.parseInt(fields.group(2)),
                                    fields.group(3)),
                            Integer.parseInt(fields.group(4)));
                }
            }
        }
    }

    Map<SysctlKey, Integer> originals() {
        return Collections.unmodifiableMap(originals);
    }

    /** Records the values of those sysctls that have no recorded value yet. */
    void recordOriginals(Map<SysctlKey, Integer> values) {
        if (originals.keySet().containsAll(values.keySet())) {
            return;
        }
        values.forEach(originals::putIfAbsent);
        List<String> lines = new ArrayList<>(List.of(heading));
        originals.forEach((sysctlKey, value) ->
                lines.add(sysctlKey.version() + " " + sysctlKey.device() + " " + sysctlKey.name() + " " + value));
        try {
            Path temporary = Files.write(file.resolveSibling(file.getFileName() + ".new"), lines);
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            LOG.warn("cannot write {}; after a crash, sysctls would not be restored", file);
        }
    }

    void clear() throws IOException {
        originals.clear();
        Files.deleteIfExists(file);
    }
}
