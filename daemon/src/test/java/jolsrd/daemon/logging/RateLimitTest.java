package jolsrd.daemon.logging;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.spi.FilterReply;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private final AtomicLong nanos = new AtomicLong();
    private final RateLimit limit = new RateLimit(nanos::get);

    private long countPassed(String template, int times) {
        LoggingEvent event = new LoggingEvent();
        event.setLevel(Level.WARN);
        event.setLoggerName("jolsrd");
        event.setMessage(template);
        return IntStream.range(0, times)
                .filter(i -> limit.decide(event) != FilterReply.DENY)
                .count();
    }

    @Test
    void limitsEachFormatStringSeparatelyPerMinute() {
        assertThat(countPassed("one {}", 1000)).isEqualTo(RateLimit.LINES_PER_MINUTE);
        assertThat(countPassed("another {}", 3)).isEqualTo(3);
        nanos.set(TimeUnit.SECONDS.toNanos(59));
        assertThat(countPassed("one {}", 3)).isZero();
        nanos.set(TimeUnit.SECONDS.toNanos(60));
        assertThat(countPassed("one {}", 3)).isEqualTo(3);
    }
}
