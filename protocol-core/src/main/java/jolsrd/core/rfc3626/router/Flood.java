package jolsrd.core.rfc3626.router;

import java.time.Duration;
import java.util.List;
import jolsrd.core.LocalInterface;
import jolsrd.message.Message;

/**
 * How one of our messages is flooded.
 *
 * @param interval the time until the next such message on these interfaces
 * @param sentSinceNews how many such messages have gone before it since the content last changed in a major way
 */
public record Flood(
        List<LocalInterface> interfaces, Duration interval, Duration validity, long sentSinceNews, int ttl) {
    Flood(List<LocalInterface> interfaces, Duration interval, Duration validity, long sentSinceNews) {
        this(interfaces, interval, validity, sentSinceNews, Message.MAX_TTL);
    }

    public Flood with(int newTtl, Duration newValidity) {
        return new Flood(interfaces, interval, newValidity, sentSinceNews, newTtl);
    }
}
