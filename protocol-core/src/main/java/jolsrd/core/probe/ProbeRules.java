package jolsrd.core.probe;

import java.time.Duration;

/**
 * How often next hops are probed, and how soon they are judged to have failed.
 *
 * @param interval the time from an answer to the next probe, on a link that carries traffic
 * @param retries how many more probes a silent link must miss before it is judged to have failed
 * @param channelDelay how long answers on any link have recently taken
 */
public record ProbeRules(Duration interval, int retries, Duration channelDelay) {
    /**
     * The rules for links that seldom fail. On a link that answers promptly, the retries take a quarter of a second.
     */
    public static final ProbeRules STABLE_LINKS = new ProbeRules(Duration.ofMillis(900), 6);

    /** Creates rules for a channel without delay. */
    public ProbeRules(Duration interval, int retries) {
        this(interval, retries, Duration.ZERO);
    }
}
