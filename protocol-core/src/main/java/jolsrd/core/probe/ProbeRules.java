package jolsrd.core.probe;

import java.time.Duration;

/**
 * How closely next hops are watched.
 *
 * @param interval how long a link that carries traffic goes without a probe after an answer
 * @param retries how many more probes a silent link must miss before it is blamed
 * @param channelDelay how long answers on any link have lately taken
 */
public record ProbeRules(Duration interval, int retries, Duration channelDelay) {
    /** For links that seldom fail. On a link that answers promptly, the retries take a quarter of a second. */
    public static final ProbeRules CALM = new ProbeRules(Duration.ofMillis(900), 6);

    /** For a channel that delays nothing. */
    public ProbeRules(Duration interval, int retries) {
        this(interval, retries, Duration.ZERO);
    }
}
