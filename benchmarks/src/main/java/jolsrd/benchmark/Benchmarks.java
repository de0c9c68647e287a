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

/** Prints the tables. Each daemon runs at its defaults, in a lab of its own, at the same time as the others. */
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
        Peers.olsrd()
                .ifPresentOrElse(
                        path -> contenders.add(new Contender.Olsrd(path)),
                        () -> System.out.println("olsrd is skipped: set OLSRD to its binary."));
        if (only.contains(Part.MESH)) {
            List<Contender> all = new ArrayList<>(contenders);
            Programs.find("babeld").ifPresent(path -> all.add(new Contender.Babeld(path)));
            if (!settings.isEmpty()) {
                all.add(new Contender.Jolsrd(settings));
            }
            meshTable(all);
        }
        if (only.contains(Part.CALM)) {
            Figures.print(
                    "20 daemons, after half an hour",
                    atOnce(contenders.stream()
                            .<Callable<Figures>>map(contender -> new CalmRun(contender, Graph.geometric(20, 6, 1)))
                            .toList()));
        }
        if (only.contains(Part.LARGE)) {
            List<Graph> graphs = new ArrayList<>(List.of(
                    topology == null ? Graph.connected(1259, 5, 1) : Graph.read(topology),
                    Graph.connected(5000, 5, 1),
                    Graph.connected(10_000, 5, 1)));
            graphs.forEach(graph -> largeTable(contenders, graph));
        }
        if (only.contains(Part.TUNNEL)) {
            Figures.print(
                    "One Internet link, 20 daemons",
                    atOnce(Stream.of("protocol=olsr", "protocol=bic")
                            .<Callable<Figures>>map(protocol -> new TunnelRun(protocol, Graph.geometric(20, 6, 1)))
                            .toList()));
        }
        if (only.contains(Part.BALANCE)) {
            Figures.print(
                    "Two gateways, four clients",
                    atOnce(Stream.of(false, true, true, true)
                            .<Callable<Figures>>map(BalanceRun::new)
                            .toList()));
        }
        return 0;
    }

    private static void meshTable(List<Contender> contenders) {
        List<Graph> graphs = List.of(Graph.geometric(20, 6, 1), Graph.geometric(20, 6, 2));
        CyclicBarrier together = new CyclicBarrier(contenders.size() * graphs.size());
        List<Callable<Figures>> runs = new ArrayList<>();
        contenders.forEach(contender ->
                graphs.forEach(graph -> runs.add(() -> new MeshRun(contender, graph, together).call())));
        Figures.print("20 daemons, two graphs", atOnce(runs));
    }

    private static void largeTable(List<Contender> contenders, Graph graph) {
        Figures.print(
                "One daemon, " + graph.nodes() + " nodes",
                atOnce(contenders.stream()
                        .<Callable<Figures>>map(contender -> new LargeRun(contender, graph))
                        .toList()));
    }

    private static List<Figures> atOnce(List<Callable<Figures>> runs) {
        ExecutorService threads = Executors.newCachedThreadPool();
        ExecutorCompletionService<Figures> done = new ExecutorCompletionService<>(threads);
        try {
            List<Future<Figures>> futures = runs.stream().map(done::submit).toList();
            for (int i = 0; i < runs.size(); i++) {
                done.take().get(); // the first failure ends them all
            }
            List<Figures> results = new ArrayList<>();
            for (Future<Figures> future : futures) {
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
