package jolsrd.sim.wifi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jolsrd.sim.Radio;

/**
 * One radio's medium access, by 802.11's distributed coordination function without RTS and CTS. The station waits for
 * an idle channel and a random backoff. It sends a broadcast once, and repeats a unicast frame until the frame is
 * acknowledged or its attempts are used up. Times are in nanoseconds.
 */
final class Station {
    private static final long SLOT = 20_000;
    private static final long SIFS = 10_000;
    private static final long DIFS = SIFS + 2 * SLOT;
    private static final int MIN_CONTENTION_WINDOW = 16;
    private static final int MAX_CONTENTION_WINDOW = 1024;

    /** The 802.11 and LLC headers and the checksum. */
    private static final int HEADER_BYTES = 36;

    private static final int ACK_BYTES = 14;

    /** The capacity of the driver's queue, which the kernel cannot see. This limit and the next are those of ns-3. */
    private static final int QUEUE_FRAMES = 500;

    private static final long MAX_QUEUE_DELAY = 500_000_000;

    private static final class QueuedFrame {
        private final Frame frame;
        private final long expiry;
        private int tries;
        private boolean arrived;
        private boolean acknowledged;

        QueuedFrame(Frame frame, long expiry) {
            this.frame = frame;
            this.expiry = expiry;
        }
    }

    private final Channel channel;
    private final Radio radio;
    private final Receiver receiver = new Receiver();
    private final Map<Station, Double> meanSnrs = new LinkedHashMap<>();
    private final Deque<QueuedFrame> queue = new ArrayDeque<>();
    private boolean active;
    private long idleFrom;
    private long backoffSlotsLeft;
    private long airtimeUsedNanos;

    Station(Channel channel, Radio radio) {
        this.channel = channel;
        this.radio = radio;
    }

    Radio radio() {
        return radio;
    }

    Receiver receiver() {
        return receiver;
    }

    /** How strongly each of the stations in range hears this one. */
    Map<Station, Double> meanSnrs() {
        return meanSnrs;
    }

    void sendingBegins(long now, long end) {
        airtimeUsedNanos += end - now;
        receiver.sendingBegins(now, end);
    }

    long airtimeUsedNanos() {
        return airtimeUsedNanos;
    }

    void send(Frame frame) {
        if (queue.size() < QUEUE_FRAMES) {
            queue.add(new QueuedFrame(frame, channel.now() + MAX_QUEUE_DELAY));
        }
        if (!active) {
            startBackoff();
        }
    }

    /** Implements carrier sense: the backoff countdown pauses while the channel is busy. */
    void channelBusyUntil(long end) {
        long now = channel.now();
        if (active && backoffSlotsLeft > 0 && Math.abs(backoffEnd() - now) < SLOT / 2) {
            return; // Both stations have drawn the same slot, and it is too late for this one to sense the other.
        }
        backoffSlotsLeft = Math.max(0, backoffSlotsLeft - Math.max(0, now - idleFrom) / SLOT);
        idleFrom = Math.max(idleFrom, end + DIFS);
    }

    private long backoffEnd() {
        return idleFrom + backoffSlotsLeft * SLOT;
    }

    private void startBackoff() {
        while (!queue.isEmpty() && queue.element().expiry < channel.now()) {
            queue.remove();
        }
        active = !queue.isEmpty();
        if (active) {
            idleFrom = Math.max(idleFrom, channel.now() + DIFS);
            backoffSlotsLeft = channel.random()
                    .nextInt(Math.min(MAX_CONTENTION_WINDOW, MIN_CONTENTION_WINDOW << queue.element().tries));
            sendAfterBackoff();
        }
    }

    private void sendAfterBackoff() {
        if (backoffEnd() > channel.now()) {
            channel.at(backoffEnd(), this::sendAfterBackoff);
            return;
        }
        backoffSlotsLeft = 0;
        QueuedFrame pending = queue.element();
        Frame frame = pending.frame;
        Station target = frame.receiver();
        List<Rate> rates =
                target == null ? List.of(channel.broadcastRate()) : Rate.retryChain(meanSnrs.getOrDefault(target, 0.0));
        Rate rate = rates.get(Math.min(pending.tries++, rates.size() - 1));
        long end = channel.transmit(this, frame.kind(), rate, HEADER_BYTES + frame.bytes(), target, decoder -> {
            if (target != null) {
                decoder.acknowledge(this, rate, () -> pending.acknowledged = true);
            }
            if (target == null || !pending.arrived) {
                pending.arrived = true;
                channel.deliver(frame, decoder);
            }
        });
        long ackTimeout = target == null ? 0 : SIFS + ackRate(rate).airtimeNanos(ACK_BYTES) + SLOT;
        channel.at(end + ackTimeout, () -> {
            if (pending.acknowledged || pending.tries >= rates.size()) {
                queue.remove();
            }
            startBackoff();
        });
    }

    private static Rate ackRate(Rate ofFrame) {
        return ofFrame == Rate.DSSS_1 ? ofFrame : Rate.OFDM_6;
    }

    private void acknowledge(Station sender, Rate ofFrame, Runnable heard) {
        channel.at(channel.now() + SIFS, () -> {
            channelBusyUntil(
                    channel.transmit(this, FrameKind.DATA, ackRate(ofFrame), ACK_BYTES, sender, any -> heard.run()));
        });
    }
}
