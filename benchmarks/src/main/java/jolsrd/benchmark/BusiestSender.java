package jolsrd.benchmark;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import jolsrd.core.time.Time;
import jolsrd.sim.Broadcast;
import jolsrd.sim.Radio;

/** Finds the most time on the air that any one radio takes within ten seconds, with broadcasts at 1 Mbit/s. */
final class BusiestSender implements Consumer<Broadcast> {
    private static final Duration WINDOW = Duration.ofSeconds(10);
    private static final long MICROS_PER_BYTE = 8;

    /** The long preamble and the physical header of 802.11b. */
    private static final long PREAMBLE_MICROS = 192;

    /** The 802.11 header (24 bytes), LLC (8) and the checksum (4). A broadcast's own size includes IP and UDP. */
    private static final int FRAME_OVERHEAD_BYTES = 36;

    private record Frame(Radio sender, Time time, long micros) {}

    private final Deque<Frame> recent = new ArrayDeque<>();
    private final Map<Radio, Long> recentMicros = new HashMap<>();
    private long peakMicros;

    @Override
    public void accept(Broadcast sent) {
        while (!recent.isEmpty() && sent.time().isAfter(recent.element().time.plus(WINDOW))) {
            Frame old = recent.remove();
            recentMicros.merge(old.sender, -old.micros, Long::sum);
        }
        Frame frame = new Frame(
                sent.sender(), sent.time(), PREAMBLE_MICROS + MICROS_PER_BYTE * (FRAME_OVERHEAD_BYTES + sent.bytes()));
        recent.add(frame);
        peakMicros = Math.max(peakMicros, recentMicros.merge(frame.sender, frame.micros, Long::sum));
    }

    double percentOfChannel() {
        return 100.0 * peakMicros / TimeUnit.MICROSECONDS.convert(WINDOW);
    }
}
