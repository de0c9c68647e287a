package jolsrd.kernel.host;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Load;
import jolsrd.kernel.netlink.Netlink;

/**
 * Guesses where a neighbor's answer may be waiting behind its packets for others. We cannot see its queue, so the signs
 * are a late answer, and bulk traffic of our own. One thread owns it.
 */
final class Congestion {
    private static final Duration MEMORY = Duration.ofSeconds(10);
    private static final Duration SAMPLE_INTERVAL = Duration.ofSeconds(1);

    /** Sent and received together: more than a relay carries for one voice call. */
    private static final double BULK_BITS_A_SECOND = 500_000;

    private record Sample(long nanos, long bytes) {}

    private final Netlink netlink;
    private final Map<Integer, Sample> samples = new HashMap<>();
    private final Map<Integer, Long> lastSigns = new HashMap<>();

    Congestion(Netlink netlink) {
        this.netlink = netlink;
    }

    void sample(int device) throws KernelException {
        long now = System.nanoTime();
        Sample before = samples.get(device);
        if (before != null && now - before.nanos() < SAMPLE_INTERVAL.toNanos()) {
            return;
        }
        Load load = Load.of(device, netlink);
        Sample sample = new Sample(now, load.bytesReceived() + load.bytesSent());
        samples.put(device, sample);
        if (before != null && (sample.bytes() - before.bytes()) * 8e9 / (now - before.nanos()) > BULK_BITS_A_SECOND) {
            lastSigns.put(device, now);
        }
    }

    void answeredLate(int device) {
        lastSigns.put(device, System.nanoTime());
    }

    boolean isLikelyOn(int device) {
        Long sign = lastSigns.get(device);
        return sign != null && System.nanoTime() - sign < MEMORY.toNanos();
    }
}
