package jolsrd.benchmark;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import jolsrd.kernel.Capability;
import jolsrd.sim.trial.Scene;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs each contender through each scene with each seed, one run at a time, and prints the means. */
@Command(
        name = "radio",
        mixinStandardHelpOptions = true,
        description = "Compares the daemons on ns-3's 802.11g. A run takes two and a half minutes.")
final class RadioBenchmark implements Callable<Integer> {
    @Parameters(
            paramLabel = "KIND[:KEY=VALUE,...]",
            description = "jolsrd, olsrd, babeld, ipv6 (jolsrd over IPv6) or mixed (jolsrd and olsrd on every other"
                    + " node), with settings for jolsrd (default: the first three).")
    private List<String> names = new ArrayList<>();

    @Option(names = "--scenes", paramLabel = "still|busy|jam|walk|drive", split = ",", description = "Default: all.")
    private List<Scene> scenes = new ArrayList<>(List.of(Scene.values()));

    @Option(names = "--seeds", paramLabel = "N", split = ",", description = "Default: 1,2,3.")
    private List<Long> seeds = new ArrayList<>(List.of(1L, 2L, 3L));

    @Option(
            names = "--results",
            paramLabel = "FILE",
            description = "Adds each run to this file, and does not repeat the valid runs that it already holds.")
    private @Nullable Path file;

    @Option(names = "--positions", description = "Every node also sends a position a second to a multicast group.")
    private boolean sendsPositions;

    private final List<RadioResult> results = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Capability.CAP_SYS_ADMIN.isHeld()) {
            System.err.println("The benchmark makes network namespaces; run it with sudo.");
            return 1;
        }
        List<RadioContender> contenders = new ArrayList<>();
        for (String name : names.isEmpty() ? defaultNames() : names) {
            try {
                RadioContender contender = RadioContender.parse(name);
                contenders.add(sendsPositions ? contender.withPositions() : contender);
            } catch (IllegalArgumentException e) {
                System.err.println("Cannot run " + name + ": " + e.getMessage() + ".");
                return 2;
            }
        }
        List<RadioResult> earlier = readEarlierRuns();
        System.out.println(RadioResult.HEADING);
        for (long seed : seeds) {
            for (Scene scene : scenes) {
                for (RadioContender contender : contenders) {
                    runUnlessRecorded(contender, scene, seed, earlier);
                }
            }
        }
        System.out.print(RadioTable.of(results));
        return results.stream().allMatch(RadioResult::isValid) ? 0 : 1;
    }

    private static List<String> defaultNames() {
        if (OtherDaemons.findOlsrd().isEmpty()) {
            System.out.println("olsrd is skipped: set OLSRD to its binary.");
            return List.of("jolsrd", "babeld");
        }
        return List.of("jolsrd", "olsrd", "babeld");
    }

    private List<RadioResult> readEarlierRuns() throws IOException {
        if (file == null) {
            return List.of();
        }
        if (!Files.exists(file)) {
            Files.write(file, List.of(RadioResult.HEADING));
        }
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(RadioResult::parse)
                .filter(RadioResult::isValid)
                .toList();
    }

    private void runUnlessRecorded(RadioContender contender, Scene scene, long seed, List<RadioResult> earlier)
            throws IOException, InterruptedException {
        RadioResult result = earlier.stream()
                .filter(each -> each.matches(contender.name(), scene) && each.seed() == seed)
                .findFirst()
                .orElse(null);
        if (result == null) {
            result = new RadioRun(contender, scene, seed).measure();
            if (file != null) {
                Files.write(file, List.of(result.toLine()), APPEND);
            }
        }
        System.out.println(result.toLine());
        results.add(result);
    }
}
