package jolsrd.core.adaptive;

import java.time.Duration;

/**
 * How one kind of message is paced.
 *
 * @param repeats of major news, each after a pause that is {@code growth} times the last
 * @param minorGap the least time from one message to the next, if that has only minor news
 * @param minorJitter minor news waits for a random time up to this, counted from when it is noticed
 * @param firstDelay from the start to the first message
 */
record PaceRules(
        int repeats,
        int growth,
        Priority ofMajorNews,
        Priority ofRepeats,
        Duration minorGap,
        Duration minorJitter,
        Duration firstDelay) {
    static final PaceRules HELLO = new PaceRules(
            3, 2, Priority.MAJOR_HELLO, Priority.MAJOR_HELLO, Duration.ZERO, Duration.ZERO, Duration.ZERO);

    static final PaceRules TUNNEL_HELLO =
            new PaceRules(4, 4, Priority.MAJOR_NEWS, Priority.MINOR_NEWS, Duration.ZERO, Duration.ZERO, Duration.ZERO);

    /**
     * The gap lets one TC tell of several links that come up together. The first TC waits because, after a restart, one
     * that listed only the first neighbor to answer would take the other links away.
     */
    static PaceRules ofTc(Duration minorJitter) {
        Duration gap = Duration.ofSeconds(2);
        return new PaceRules(1, 1, Priority.MAJOR_NEWS, Priority.MINOR_NEWS, gap, minorJitter, Duration.ofMillis(400));
    }
}
