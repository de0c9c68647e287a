package jolsrd.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.Machine;
import jolsrd.daemon.text.JsonValue;
import jolsrd.kernel.Threads;

/**
 * Measures gateway balancing with four clients that are one hop from one gateway and three hops from another. Each
 * client runs one short iperf3 download after another.
 */
record BalanceRun(boolean balancing) implements Callable<Samples> {
    private static final int CLIENTS = 4;
    private static final String UPLINK_RATE = "5mbit";
    private static final int TRANSFER_SECONDS = 10;
    private static final int SETTLING_TRANSFERS = 9;
    private static final int MEASURED_TRANSFERS = 30;

    @Override
    public Samples call() throws Exception {
        Contender.Jolsrd daemon = new Contender.Jolsrd(List.of("balance.enabled=" + balancing));
        Samples samples = new Samples(daemon);
        // Nodes 0 and 3 are the gateways, at the ends of a line. The clients hear 0 and 1.
        Graph graph = new Graph(
                4 + CLIENTS,
                Stream.concat(
                                IntStream.range(0, 3).mapToObj(n -> new Graph.Edge(n, n + 1)),
                                IntStream.range(4, 4 + CLIENTS)
                                        .boxed()
                                        .flatMap(n -> Stream.of(new Graph.Edge(0, n), new Graph.Edge(1, n))))
                        .toList());
        try (Lab lab = new Lab()) {
            List<Lab.Radio> radios = graph.buildIn(lab);
            lab.connectAll(graph.linksOf(radios));
            LabInternet internet = new LabInternet(lab);
            for (int n = 0; n < graph.nodes(); n++) {
                Machine machine = radios.get(n).machine();
                (n == 0 || n == 3 ? setUpGateway(internet, machine, n, daemon) : daemon).start(machine, false);
            }
            List<Machine> clients =
                    radios.stream().skip(4).map(Lab.Radio::machine).toList();
            for (int i = 0; i < CLIENTS; i++) {
                internet.server().start(List.of("iperf3", "--server", "--port", Integer.toString(5201 + i)));
            }
            Thread.sleep(30_000);

            long choicesAtStart = countGatewayChoices(clients);
            for (int i = 0; i < SETTLING_TRANSFERS; i++) {
                downloadConcurrently(clients);
            }
            long choicesAfterSettling = countGatewayChoices(clients);
            double sum = 0;
            for (int i = 0; i < MEASURED_TRANSFERS; i++) {
                sum += downloadConcurrently(clients);
            }
            samples.add("Total throughput (Mbit/s)", sum / MEASURED_TRANSFERS);
            samples.add("Moves while settling", (double) (choicesAfterSettling - choicesAtStart));
            samples.add("Moves after that", (double) (countGatewayChoices(clients) - choicesAfterSettling));
        }
        return samples;
    }

    private static Contender setUpGateway(LabInternet internet, Machine machine, int n, Contender.Jolsrd daemon)
            throws IOException {
        internet.connect(machine, n, LabInternet.Nat.NONE);
        String shaping = "tc qdisc add dev %s root tbf rate " + UPLINK_RATE + " burst 16k latency 50ms";
        machine.sh(shaping.formatted("wwan0"));
        internet.server().sh(shaping.formatted("to" + n));
        return new Contender.Jolsrd(Stream.concat(
                        daemon.settings().stream(),
                        Stream.of("uplink.interface=wwan0", "uplink.share=true", "uplink.probe=" + LabInternet.SERVER))
                .toList());
    }

    /** Runs one download on each client at the same time, and returns their total throughput in Mbit/s. */
    private static double downloadConcurrently(List<Machine> clients) throws Exception {
        List<FutureTask<String>> transfers = new ArrayList<>();
        for (Machine client : clients) {
            String command = "iperf3 --json --reverse --client %s --port %d --time %d"
                    .formatted(LabInternet.SERVER, 5201 + transfers.size(), TRANSFER_SECONDS);
            transfers.add(new FutureTask<>(() -> client.sh(command)));
        }
        transfers.forEach(transfer -> Threads.start("iperf3", transfer));
        double total = 0;
        for (FutureTask<String> transfer : transfers) {
            total += JsonValue.parse("iperf3", transfer.get())
                            .get("end")
                            .get("sum_received")
                            .get("bits_per_second")
                            .number(0, Integer.MAX_VALUE)
                    / 1e6;
        }
        Thread.sleep(300); // the servers take a moment to listen again
        return total;
    }

    private static long countGatewayChoices(List<Machine> clients) throws IOException {
        long count = 0;
        for (Machine client : clients) {
            count += Files.readAllLines(client.log()).stream()
                    .filter(line -> line.contains("Internet go by"))
                    .count();
        }
        return count;
    }
}
