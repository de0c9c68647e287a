package jolsrd.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.Machine;

/** Measures the traffic of one Internet link in a stable mesh, as the bytes in both directions on one end's uplink. */
record TunnelRun(String protocol, Graph graph) implements Callable<Samples> {
    private static final int SETTLING_SECONDS = 200;

    /** Two periods of the slowest timer, at which all stored messages are sent over the link. */
    private static final int MEASURED_SECONDS = 960;

    @Override
    public Samples call() throws Exception {
        Samples samples = new Samples(new Contender.Jolsrd(List.of(protocol)));
        try (Lab lab = new Lab()) {
            List<Lab.Radio> radios = graph.buildIn(lab);
            lab.connectAll(graph.linksOf(radios));
            Machine caller = radios.get(0).machine();
            Machine called = radios.get(IntStream.range(1, graph.nodes())
                            .filter(node -> !graph.edges().contains(new Graph.Edge(0, node).ordered()))
                            .findFirst()
                            .orElseThrow())
                    .machine();
            LabInternet internet = new LabInternet(lab);
            internet.connect(caller, 1, LabInternet.Nat.PLAIN);
            internet.connect(called, 2, LabInternet.Nat.NONE);
            Path key = Files.writeString(lab.directory().resolve("key"), KeyFile.generate());
            KeyFile.makePrivate(key);
            for (Lab.Radio radio : radios) {
                boolean online = List.of(caller, called).contains(radio.machine());
                List<String> command = new ArrayList<>(online ? LabInternet.OWN_RUN_DIRECTORY : List.of());
                command.addAll(radio.machine()
                        .daemonCommand(List.of(
                                "wlan0",
                                "--set",
                                protocol,
                                "--set",
                                "key-file=" + key,
                                "--set",
                                "uplink.peers=198.18.2.2",
                                "--set",
                                "uplink.interface=" + (online ? "wwan0" : ""))));
                radio.machine().start(command);
                Thread.sleep(500);
            }
            Thread.sleep(SETTLING_SECONDS * 1000L);
            long bytes = -ProcFs.bytesBothWays(caller, "wwan0");
            Thread.sleep(MEASURED_SECONDS * 1000L);
            if (!caller.sh("ip route").contains("jolsrd-inet")) {
                throw new IllegalStateException("the link is not up");
            }
            samples.add(
                    "Both directions, IP included (MB a day)",
                    (bytes + ProcFs.bytesBothWays(caller, "wwan0")) * 86_400e-6 / MEASURED_SECONDS);
        }
        return samples;
    }
}
