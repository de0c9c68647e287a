package jolsrd.sim.play;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import jolsrd.core.time.Time;
import jolsrd.sim.Mesh;
import jolsrd.sim.field.WholeTable;
import jolsrd.sim.scenario.Traffic;

/** Samples the control bytes that are sent and processed, per node and second. */
public final class Airtime {
    static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final int MAX_SAMPLES = 300;

    /** The bytes per node in the second that ends at {@code time}. */
    public record Sample(Duration time, double sent, double processed, WholeTable baseline) {}

    private final Mesh mesh;
    private final Traffic traffic = new Traffic();
    private final Deque<Sample> samples = new ArrayDeque<>();
    private long sent;
    private long processed;

    Airtime(Mesh mesh) {
        this.mesh = mesh;
        mesh.tap(traffic);
    }

    void sample() {
        double nodes = Math.max(1, mesh.nodes().size());
        samples.addLast(new Sample(
                mesh.now().since(Time.ZERO),
                (traffic.bytes() - sent) / nodes,
                (mesh.bytesProcessed() - processed) / nodes,
                WholeTable.of(mesh.nodes())));
        sent = traffic.bytes();
        processed = mesh.bytesProcessed();
        if (samples.size() > MAX_SAMPLES) {
            samples.removeFirst();
        }
    }

    List<Sample> samples() {
        return List.copyOf(samples);
    }
}
