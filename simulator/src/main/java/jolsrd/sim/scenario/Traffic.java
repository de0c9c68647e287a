package jolsrd.sim.scenario;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import jolsrd.message.Companion;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Mid;
import jolsrd.message.Tc;
import jolsrd.sim.Broadcast;

/** Counts every transmission, relayed ones too. */
public final class Traffic implements Consumer<Broadcast> {
    private final long[] messagesByType = new long[256];
    private long packets;
    private long bytes;

    @Override
    public void accept(Broadcast broadcast) {
        packets++;
        bytes += broadcast.packet().size()
                + broadcast.sender().local().address().family().transportBytes();
        broadcast
                .packet()
                .messages()
                .forEach(message -> messagesByType[message.body().type()]++);
    }

    public long packets() {
        return packets;
    }

    /** With IP and UDP headers. */
    public long bytes() {
        return bytes;
    }

    /** By the job that they do, whatever the dialect. */
    public Map<String, Long> messages() {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("hello", messagesByType[Hello.TYPE] + messagesByType[LqHello.TYPE]);
        counts.put("tc", messagesByType[Tc.TYPE] + messagesByType[LqTc.TYPE]);
        counts.put("mid", messagesByType[Mid.TYPE]);
        counts.put("hna", messagesByType[Hna.TYPE]);
        counts.put("companion", messagesByType[Companion.OF_HELLO] + messagesByType[Companion.OF_TC]);
        return counts;
    }
}
