package jolsrd.core.rfc3626.link;

import java.time.Duration;
import java.util.function.IntConsumer;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Spans;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import org.jspecify.annotations.Nullable;

/** Finds a neighbor interface's lost packets, by gaps in their numbers and by silence (RFC 3626 §14.3). */
public final class PacketLoss {
    /** A larger step between packet numbers is taken for a restart, not for loss. olsrd uses the same threshold. */
    private static final int LONGEST_GAP = 256;

    private final Clock clock;
    private final IntConsumer lost;
    private final Clock.Timer silence;
    private Duration helloInterval = Vtime.LONGEST.duration();
    private @Nullable SequenceNumber last;
    private int presumedLost;

    /** {@code lost} is told how many more packets are missing. */
    public PacketLoss(Clock clock, IntConsumer lost) {
        this.clock = clock;
        this.lost = lost;
        this.silence = clock.timer(this::helloMissed);
    }

    public void expectHelloEvery(Duration interval) {
        helloInterval = interval;
        awaitPacket();
    }

    /** Records a packet. Returns false if it repeats the last packet, and so shows nothing new about the link. */
    public boolean packetReceived(SequenceNumber sequence) {
        int step = last == null ? 1 : sequence.stepsSince(last);
        if (step == 0) {
            return false;
        }
        // Packets that were presumed lost during the silence are part of this gap, and must not be counted twice.
        int missing = step > LONGEST_GAP ? 0 : step - 1 - presumedLost;
        last = sequence;
        presumedLost = 0;
        awaitPacket();
        if (missing > 0) {
            lost.accept(missing);
        }
        return true;
    }

    // Wait half an interval longer, so that a HELLO that is just on time does not count as lost.
    private void awaitPacket() {
        silence.set(clock.in(helloInterval.plus(Spans.divide(helloInterval, 2))));
    }

    private void helloMissed() {
        presumedLost++;
        silence.set(clock.in(helloInterval));
        lost.accept(1);
    }

    public void stop() {
        silence.cancel();
    }
}
