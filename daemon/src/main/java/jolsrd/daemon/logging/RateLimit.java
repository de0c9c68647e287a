package jolsrd.daemon.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets each kind of line through a few times a minute, so that a noisy neighbor cannot fill an SD card. */
final class RateLimit extends Filter<ILoggingEvent> {
    static final int LINES_PER_MINUTE = 20;

    private static final Logger LOG = LoggerFactory.getLogger(RateLimit.class);

    private record Window(long start, int lines) {}

    // The key is a message's format string. There are only so many of these, so the map stays small.
    private final Map<String, Window> windows = new ConcurrentHashMap<>();
    private final LongSupplier nanos;

    RateLimit(LongSupplier nanos) {
        this.nanos = nanos;
    }

    @Override
    public FilterReply decide(ILoggingEvent event) {
        if (!event.getLevel().isGreaterOrEqual(Level.INFO)
                || event.getLoggerName().equals(LOG.getName())) {
            return FilterReply.NEUTRAL;
        }
        long now = nanos.getAsLong();
        Window window = windows.merge(
                String.valueOf(event.getMessage()),
                new Window(now, 1),
                (old, fresh) -> now - old.start() < TimeUnit.MINUTES.toNanos(1)
                        ? new Window(old.start(), old.lines() + 1)
                        : fresh);
        if (window.lines() == LINES_PER_MINUTE + 1) {
            LOG.atLevel(org.slf4j.event.Level.valueOf(event.getLevel().toString()))
                    .log("leaving out lines like this for up to a minute: {}", event.getFormattedMessage());
        }
        return window.lines() > LINES_PER_MINUTE ? FilterReply.DENY : FilterReply.NEUTRAL;
    }
}
