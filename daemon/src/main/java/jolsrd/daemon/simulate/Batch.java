package jolsrd.daemon.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.sim.ChannelModel;
import jolsrd.sim.field.Experiment;
import jolsrd.sim.field.Measure;
import jolsrd.sim.field.Setup;

/** Runs experiments each with several seeds, on as many processors as there is memory for. */
final class Batch {
    private record Series(Setup setup, long firstSeed, int seeds) {}

    /** Adds one run's progress to the batch's. */
    private final class RunProgress implements DoubleConsumer {
        private final double work;
        private double counted;

        RunProgress(Setup setup) {
            this.work = workOf(setup);
        }

        @Override
        public void accept(double share) {
            reserve.check();
            workDone.add((share - counted) * work);
            counted = share;
            progress.reached(workDone.sum() / totalWork, () -> runsDone + " of " + totalRuns + " runs are done");
        }
    }

    private final ChannelModel channel;
    private final Progress progress;
    private final HeapReserve reserve = new HeapReserve();
    private final List<Series> allSeries = new ArrayList<>();
    private final AtomicInteger runsDone = new AtomicInteger();
    private final DoubleAdder workDone = new DoubleAdder();
    private int parallelRuns = Runtime.getRuntime().availableProcessors();
    private int totalRuns;
    private double totalWork;

    Batch(ChannelModel channel, Progress progress) {
        this.channel = channel;
        this.progress = progress;
    }

    void add(Setup setup, long firstSeed, int seeds) {
        MemoryNeed need = MemoryNeed.of(setup);
        need.requireFitsInHeap(String.format(
                Locale.ROOT,
                "%d nodes with a range of %.0f m on a field of %.0f m",
                setup.nodes(),
                setup.range(),
                setup.side()));
        parallelRuns = Math.min(parallelRuns, need.maxParallelRuns());
        allSeries.add(new Series(setup, firstSeed, seeds));
        totalRuns += seeds;
        totalWork += seeds * workOf(setup);
    }

    /**
     * Estimates a run's work. It grows with the square of the nodes and with the simulated time, since every node keeps
     * receiving messages from every other.
     */
    private static double workOf(Setup setup) {
        return Math.pow(setup.nodes(), 2)
                * setup.warmUp().plus(setup.duration()).toSeconds();
    }

    /** Runs all experiments. Returns one list for each setup, in the order added, with the outcome for each seed. */
    List<List<Map<Measure, Double>>> run() {
        MemoryNeed.ofOutcomes(totalRuns).requireFitsInHeap("the results of " + totalRuns + " runs");
        ExecutorService threads = Executors.newWorkStealingPool(parallelRuns);
        try {
            List<List<CompletableFuture<Map<Measure, Double>>>> outcomes =
                    allSeries.stream().map(series -> start(series, threads)).toList();
            return outcomes.stream()
                    .map(series -> series.stream().map(CompletableFuture::join).toList())
                    .toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof OperatorError error ? error : e;
        } finally {
            threads.shutdownNow();
        }
    }

    private List<CompletableFuture<Map<Measure, Double>>> start(Series series, ExecutorService threads) {
        return LongStream.range(0, series.seeds)
                .mapToObj(n -> CompletableFuture.supplyAsync(() -> run(series.setup, series.firstSeed + n), threads))
                .toList();
    }

    private Map<Measure, Double> run(Setup setup, long seed) {
        RunProgress ofRun = new RunProgress(setup);
        Experiment experiment = new Experiment(setup, seed, channel);
        experiment.observeProgress(ofRun);
        Map<Measure, Double> outcome = experiment.run();
        runsDone.incrementAndGet();
        ofRun.accept(1);
        return outcome;
    }
}
