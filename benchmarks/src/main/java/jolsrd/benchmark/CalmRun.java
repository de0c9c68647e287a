package jolsrd.benchmark;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import jolsrd.daemon.lab.Lab;

/** A mesh that has been calm for half an hour, which is how a node spends most of its life. */
record CalmRun(Contender contender, Graph graph) implements Callable<Figures> {
    private static final Duration CALM = Duration.ofMinutes(30);

    @Override
    public Figures call() throws IOException, InterruptedException {
        Figures figures = new Figures(contender);
        try (Lab lab = new Lab()) {
            List<Lab.Radio> radios = graph.buildIn(lab);
            lab.connectAll(graph.linksOf(radios));
            List<Process> daemons = new ArrayList<>();
            for (Lab.Radio radio : radios) {
                daemons.add(contender.start(radio.machine(), false));
                Thread.sleep(500);
            }
            Thread.sleep(CALM.toMillis());
            new IdleCost(radios, daemons).measureInto(figures);
        }
        return figures;
    }
}
