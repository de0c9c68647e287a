package jolsrd.core.ext.adaptive;

import java.time.Duration;

/**
 * How one kind of message is paced.
 *
 * @param repeats of major news, each after a pause that is {@code growth} times the last
 * @param minorGap the least time from one message to the next, if that has only minor news
 * @param minorJitter minor news waits for a random time up to this, counted from when it is noticed
 * @param firstDelay from the start to the first message
 */
record ScheduleRules(
        int repeats,
        int growth,
        AirtimePriority ofMajorNews,
        AirtimePriority ofRepeats,
        Duration minorGap,
        Duration minorJitter,
        Duration firstDelay) {
    static final ScheduleRules HELLO = new ScheduleRules(
            3,
            2,
            AirtimePriority.MAJOR_HELLO,
            AirtimePriority.MAJOR_HELLO,
            Duration.ZERO,
            Duration.ZERO,
            Duration.ZERO);

    static final ScheduleRules TUNNEL_HELLO = new ScheduleRules(
            4, 4, AirtimePriority.MAJOR_NEWS, AirtimePriority.MINOR_NEWS, Duration.ZERO, Duration.ZERO, Duration.ZERO);

    /**
     * The gap lets one TC tell of several links that come up together. The first TC waits because, after a restart, one
     * that listed only the first neighbor to answer would take the other links away.
     */
    static ScheduleRules ofTc(Duration minorJitter) {
        Duration gap = Duration.ofSeconds(2);
        return new ScheduleRules(
                1, 1, AirtimePriority.MAJOR_NEWS, AirtimePriority.MINOR_NEWS, gap, minorJitter, Duration.ofMillis(400));
    }
}
