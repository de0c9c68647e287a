package jolsrd.daemon.web;

import io.netty.channel.Channel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The open connections. When a limit is exceeded the oldest are closed, so that stalled connections can neither shut
 * others out nor fill the heap.
 */
final class OpenConnections {
    static final int MOST = 256;
    private static final long MOST_HELD_BYTES = 8 << 20;

    private final Map<Channel, Optional<Content>> open = new LinkedHashMap<>();

    void arrived(Channel channel) {
        open.put(channel, Optional.empty());
        if (open.size() > MOST) {
            dismiss(open.keySet().iterator().next());
        }
    }

    void holds(Channel channel, Content content) {
        open.replace(channel, Optional.of(content));
        for (Map.Entry<Channel, Optional<Content>> each : List.copyOf(open.entrySet())) {
            if (each.getValue().filter(held -> !held.equals(content)).isPresent() && heldBytes() > MOST_HELD_BYTES) {
                dismiss(each.getKey());
            }
        }
    }

    private long heldBytes() {
        return open.values().stream()
                .flatMap(Optional::stream)
                .distinct()
                .mapToLong(Content::size)
                .sum();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // nothing waits for the close
    void dismiss(Channel channel) {
        open.remove(channel);
        channel.close();
    }
}
