package jolsrd.sim.scenario;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import jolsrd.message.ClusterTc;
import jolsrd.message.Companion;
import jolsrd.message.GeoTc;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.InternetAccess;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Mid;
import jolsrd.message.Tc;
import jolsrd.message.Update;
import jolsrd.sim.Broadcast;

/** Counts the packets, bytes and messages of every transmission, including relayed messages. */
public final class Traffic implements Consumer<Broadcast> {
    private final long[] messagesByType = new long[256];
    private long packets;
    private long bytes;

    @Override
    public void accept(Broadcast broadcast) {
        packets++;
        bytes += broadcast.bytes();
        broadcast
                .packet()
                .messages()
                .forEach(message -> messagesByType[message.body().type()]++);
    }

    public long packets() {
        return packets;
    }

    /** Returns the bytes sent, including IP and UDP headers. */
    public long bytes() {
        return bytes;
    }

    public long allMessages() {
        return LongStream.of(messagesByType).sum();
    }

    /**
     * Returns the number of messages of each kind. Types with the same purpose, such as TC and LQ_TC, count as one
     * kind.
     */
    public Map<String, Long> messages() {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("hello", messagesByType[Hello.TYPE] + messagesByType[LqHello.TYPE]);
        counts.put(
                "tc",
                messagesByType[Tc.TYPE]
                        + messagesByType[LqTc.TYPE]
                        + messagesByType[ClusterTc.TYPE]
                        + messagesByType[GeoTc.TYPE]
                        + messagesByType[Update.TYPE]);
        counts.put("mid", messagesByType[Mid.TYPE]);
        counts.put("hna", messagesByType[Hna.TYPE]);
        counts.put("ia", messagesByType[InternetAccess.TYPE]);
        counts.put("companion", messagesByType[Companion.OF_HELLO] + messagesByType[Companion.OF_TC]);
        return counts;
    }
}
