package jolsrd.sim.trial;

import java.time.Duration;
import java.util.BitSet;

/**
 * Records which packets of the calls have arrived in time. The flows take turns to send, and the packets of all flows
 * are numbered in one sequence.
 */
public final class CallLog {
    public static final int PAYLOAD_BYTES = 160;

    /** A packet that takes longer than this counts as lost. */
    public static final Duration DEADLINE = Duration.ofSeconds(1);

    private static final Duration PACKET_INTERVAL = Duration.ofMillis(50);

    private final Layout layout;
    private final BitSet arrived = new BitSet();

    public CallLog(Layout layout) {
        this.layout = layout;
    }

    public int packets() {
        return (int) Scene.CALLS.dividedBy(PACKET_INTERVAL) * layout.calls().size();
    }

    public Layout.Flow flowOf(int packet) {
        return layout.calls().get(packet % layout.calls().size());
    }

    /** Returns when a packet is sent, measured from the beginning of the calls. */
    public Duration sendTimeOf(int packet) {
        return PACKET_INTERVAL.multipliedBy(packet).dividedBy(layout.calls().size());
    }

    public void arrived(int packet, Duration intoCalls) {
        if (intoCalls.minus(sendTimeOf(packet)).compareTo(DEADLINE) < 0) {
            arrived.set(packet);
        }
    }

    /** Returns the percentage of packets lost, counting only those that a perfect router could have delivered. */
    public double percentLost() {
        return percentLostFrom(Duration.ZERO);
    }

    public double percentLostFrom(Duration intoCalls) {
        int deliverable = 0;
        int lost = 0;
        for (int packet = 0; packet < packets(); packet++) {
            if (sendTimeOf(packet).compareTo(intoCalls) >= 0
                    && layout.isDeliverable(flowOf(packet), sendTimeOf(packet))) {
                deliverable++;
                lost += arrived.get(packet) ? 0 : 1;
            }
        }
        return 100.0 * lost / deliverable;
    }
}
