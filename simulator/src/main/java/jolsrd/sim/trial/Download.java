package jolsrd.sim.trial;

import java.time.Duration;
import jolsrd.core.time.Time;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.wifi.Channel;

/**
 * A bulk transfer that loads the channel as TCP does: its window grows until packets are lost, and then shrinks. Lost
 * packets are not retransmitted, because a new packet takes the same airtime.
 */
final class Download {
    private static final int SEGMENT_BYTES = 1448;
    private static final int HEADER_BYTES = 52;
    private static final int INITIAL_WINDOW = 10;
    private static final double WINDOW_DECREASE_FACTOR = 0.7;
    private static final Duration TIMEOUT = Duration.ofSeconds(1);

    private final Mesh mesh;
    private final Channel channel;
    private final Node sender;
    private final Node receiver;
    private double window = INITIAL_WINDOW;
    private long sent;
    private long acknowledged;
    private long recoveryEnd;
    private long received;
    private long receivedAtLastAck;
    private Time lastProgress;

    Download(Mesh mesh, Channel channel, Node sender, Node receiver) {
        this.mesh = mesh;
        this.channel = channel;
        this.sender = sender;
        this.receiver = receiver;
        this.lastProgress = mesh.now();
    }

    long bytesReceived() {
        return received * SEGMENT_BYTES;
    }

    void start() {
        if (mesh.now().since(lastProgress).compareTo(TIMEOUT) >= 0) {
            acknowledged = sent;
            window = 2;
        }
        fillWindow();
        mesh.at(mesh.now().plus(TIMEOUT), this::start);
    }

    private void fillWindow() {
        while (sent - acknowledged < window) {
            long number = ++sent;
            channel.sendPacket(sender, receiver, SEGMENT_BYTES + HEADER_BYTES, () -> segmentArrived(number));
        }
    }

    private void segmentArrived(long number) {
        long count = ++received;
        if (count % 2 == 0) {
            channel.sendPacket(receiver, sender, HEADER_BYTES, () -> ackArrived(number, count));
        }
    }

    private void ackArrived(long number, long count) {
        if (number <= acknowledged) {
            return;
        }
        if (number - acknowledged > count - receivedAtLastAck && number > recoveryEnd) {
            window = Math.max(2, window * WINDOW_DECREASE_FACTOR);
            recoveryEnd = sent;
        } else {
            window += (number - acknowledged) / window;
        }
        acknowledged = number;
        receivedAtLastAck = count;
        lastProgress = mesh.now();
        fillWindow();
    }
}
