package jolsrd.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import jolsrd.kernel.Capability;
import jolsrd.kernel.Programs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs the benchmarks and prints their tables. Each daemon runs with its defaults, in a lab of its own, at the same
 * time as the others.
 */
@Command(
        name = "benchmark",
        mixinStandardHelpOptions = true,
        subcommands = {RadioBenchmark.class, CityBenchmark.class},
        description = "Compares jolsrd with babeld and olsrd ($OLSRD). 'benchmark micro' runs JMH.")
public final class Benchmarks implements Callable<Integer> {
    @Option(
            names = "--topology",
            paramLabel = "FILE",
            description = "A real mesh for the second table, in meshnet-lab's JSON.")
    private @Nullable Path topology;

    enum Part {
        MESH,
        CALM,
        LARGE,
        TUNNEL,
        BALANCE
    }

    @Option(
            names = "--only",
            paramLabel = "mesh|calm|large|tunnel|balance",
            split = ",",
            description = "Which tables to make (default: mesh,large).")
    private List<Part> only = new ArrayList<>(List.of(Part.MESH, Part.LARGE));

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Adds a column for jolsrd with these settings.")
    private List<String> settings = new ArrayList<>();

    public static void main(String[] arguments) throws IOException {
        if (arguments.length > 0 && arguments[0].equals("micro")) {
            org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
        } else {
            System.exit(new CommandLine(new Benchmarks())
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .execute(arguments));
        }
    }

    @Override
    public Integer call() throws IOException {
        if (!Capability.CAP_SYS_ADMIN.isHeld()) {
            System.err.println("The benchmark makes network namespaces; run it with sudo.");
            return 1;
        }
        List<Contender> contenders = new ArrayList<>(List.of(new Contender.Jolsrd(List.of())));
        OtherDaemons.findOlsrd()
                .ifPresentOrElse(
                        path -> contenders.add(new Contender.Olsrd(path)),
                        () -> System.out.println("olsrd is skipped: set OLSRD to its binary."));
        if (only.contains(Part.MESH)) {
            List<Contender> all = new ArrayList<>(contenders);
            Programs.find("babeld").ifPresent(path -> all.add(new Contender.Babeld(path)));
            if (!settings.isEmpty()) {
                all.add(new Contender.Jolsrd(settings));
            }
            printMeshTable(all);
        }
        if (only.contains(Part.CALM)) {
            Samples.printTable(
                    "20 daemons, after half an hour",
                    runConcurrently(contenders.stream()
                            .<Callable<Samples>>map(
                                    contender -> new SteadyStateRun(contender, Graph.randomGeometric(20, 6, 1)))
                            .toList()));
        }
        if (only.contains(Part.LARGE)) {
            List<Graph> graphs = new ArrayList<>(List.of(
                    topology == null ? Graph.randomConnected(1259, 5, 1) : Graph.read(topology),
                    Graph.randomConnected(5000, 5, 1),
                    Graph.randomConnected(10_000, 5, 1)));
            graphs.forEach(graph -> printLargeMeshTable(contenders, graph));
        }
        if (only.contains(Part.TUNNEL)) {
            Samples.printTable(
                    "One Internet link, 20 daemons",
                    runConcurrently(Stream.of("protocol=olsr", "protocol=bic")
                            .<Callable<Samples>>map(
                                    protocol -> new TunnelRun(protocol, Graph.randomGeometric(20, 6, 1)))
                            .toList()));
        }
        if (only.contains(Part.BALANCE)) {
            Samples.printTable(
                    "Two gateways, four clients",
                    runConcurrently(Stream.of(false, true, true, true)
                            .<Callable<Samples>>map(BalanceRun::new)
                            .toList()));
        }
        return 0;
    }

    private static void printMeshTable(List<Contender> contenders) {
        List<Graph> graphs = List.of(Graph.randomGeometric(20, 6, 1), Graph.randomGeometric(20, 6, 2));
        CyclicBarrier barrier = new CyclicBarrier(contenders.size() * graphs.size());
        List<Callable<Samples>> runs = new ArrayList<>();
        contenders.forEach(contender ->
                graphs.forEach(graph -> runs.add(() -> new MeshRun(contender, graph, barrier).call())));
        Samples.printTable("20 daemons, two graphs", runConcurrently(runs));
    }

    private static void printLargeMeshTable(List<Contender> contenders, Graph graph) {
        Samples.printTable(
                "One daemon, " + graph.nodes() + " nodes",
                runConcurrently(contenders.stream()
                        .<Callable<Samples>>map(contender -> new LargeMeshRun(contender, graph))
                        .toList()));
    }

    private static List<Samples> runConcurrently(List<Callable<Samples>> runs) {
        ExecutorService threads = Executors.newCachedThreadPool();
        ExecutorCompletionService<Samples> done = new ExecutorCompletionService<>(threads);
        try {
            List<Future<Samples>> futures = runs.stream().map(done::submit).toList();
            for (int i = 0; i < runs.size(); i++) {
                done.take().get(); // the first failure ends them all
            }
            List<Samples> results = new ArrayList<>();
            for (Future<Samples> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException("a run failed", e);
        } finally {
            threads.shutdownNow();
        }
    }
}
