package jolsrd.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Simulates whole meshes from their maps, and prints a column for each. */
@Command(
        name = "city",
        mixinStandardHelpOptions = true,
        description = "Simulates whole meshes: a cold start, the settled mesh, and two halves that meet.")
final class CityBenchmark implements Callable<Integer> {
    @Parameters(paramLabel = "MAP", arity = "1..*", description = "In any format that 'jolsrd sim --topology' reads.")
    private List<Path> maps = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", split = ",", description = "Default: 1.")
    private List<Long> seeds = new ArrayList<>(List.of(1L));

    @Override
    public Integer call() throws Exception {
        List<Samples> runs = new ArrayList<>();
        for (Path map : maps) {
            for (long seed : seeds) {
                runs.add(new CityRun(map, seed).call());
            }
        }
        Samples.printTable("A whole mesh, simulated", runs);
        return 0;
    }
}
