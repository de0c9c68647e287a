package jolsrd.core.node;

import java.time.Duration;
import java.util.Map;

/** The intervals and validities that an operator has set. A kind of message that is not listed keeps its default. */
public record Timers(Map<MessageKind, Duration> intervals, Map<MessageKind, Duration> validities) {
    public static final Timers NONE = new Timers(Map.of(), Map.of());

    public Timers {
        intervals = Map.copyOf(intervals);
        validities = Map.copyOf(validities);
    }
}
