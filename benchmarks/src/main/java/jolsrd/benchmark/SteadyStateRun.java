package jolsrd.benchmark;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import jolsrd.daemon.lab.Lab;

/** Measures a mesh in which nothing has changed for half an hour, which is a node's usual state. */
record SteadyStateRun(Contender contender, Graph graph) implements Callable<Samples> {
    private static final Duration SETTLING_TIME = Duration.ofMinutes(30);

    @Override
    public Samples call() throws IOException, InterruptedException {
        Samples samples = new Samples(contender);
        try (Lab lab = new Lab()) {
            List<Lab.Radio> radios = graph.buildIn(lab);
            lab.connectAll(graph.linksOf(radios));
            List<Process> daemons = new ArrayList<>();
            for (Lab.Radio radio : radios) {
                daemons.add(contender.start(radio.machine(), false));
                Thread.sleep(500);
            }
            Thread.sleep(SETTLING_TIME.toMillis());
            new IdleCost(radios, daemons).measureInto(samples);
        }
        return samples;
    }
}
