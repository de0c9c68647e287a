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
public final class OpenConnections {
    static final int MAX_CONNECTIONS = 256;
    private static final long MAX_HELD_BYTES = 8 << 20;

    /** How long a connection may stay open. */
    public static final int TIMEOUT_SECONDS = 120;

    private final Map<Channel, Optional<Content>> open = new LinkedHashMap<>();

    public void add(Channel channel) {
        open.put(channel, Optional.empty());
        if (open.size() > MAX_CONNECTIONS) {
            close(open.keySet().iterator().next());
        }
    }

    public void recordContent(Channel channel, Content content) {
        open.replace(channel, Optional.of(content));
        for (Map.Entry<Channel, Optional<Content>> each : List.copyOf(open.entrySet())) {
            if (each.getValue().filter(held -> !held.equals(content)).isPresent() && heldBytes() > MAX_HELD_BYTES) {
                close(each.getKey());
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
    public void close(Channel channel) {
        open.remove(channel);
        channel.close();
    }
}
