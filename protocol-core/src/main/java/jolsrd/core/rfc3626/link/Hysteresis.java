package jolsrd.core.rfc3626.link;

import java.time.Duration;
import jolsrd.core.time.Clock;
import jolsrd.message.SequenceNumber;

/** Holds a link pending until its packets arrive steadily, and again when they stop doing so (RFC 3626 §14.3). */
public final class Hysteresis {
    // These are the values that §18.5 proposes.
    public static final double THRESHOLD_HIGH = 0.8;
    public static final double THRESHOLD_LOW = 0.3;
    public static final double SCALING = 0.5;

    private final Runnable pendingChanged;
    private final PacketLoss loss;
    private double quality;
    private boolean pending = true;

    Hysteresis(Clock clock, Runnable pendingChanged) {
        this.pendingChanged = pendingChanged;
        this.loss = new PacketLoss(clock, this::packetsLost);
    }

    boolean isPending() {
        return pending;
    }

    double quality() {
        return quality;
    }

    void expectHelloEvery(Duration interval) {
        loss.expectHelloEvery(interval);
    }

    void packetReceived(SequenceNumber sequence) {
        if (loss.packetReceived(sequence)) {
            setQuality((1 - SCALING) * quality + SCALING);
        }
    }

    private void packetsLost(int packets) {
        setQuality(Math.pow(1 - SCALING, packets) * quality);
    }

    private void setQuality(double value) {
        quality = value;
        if (pending ? quality > THRESHOLD_HIGH : quality < THRESHOLD_LOW) {
            pending = !pending;
            pendingChanged.run();
        }
    }

    void stop() {
        loss.stop();
    }
}
