package jolsrd.core.ext.adaptive;

import java.time.Duration;

/**
 * The rules for when one kind of message is sent early or repeated.
 *
 * @param repeats how often major news is repeated; each pause is {@code backoffFactor} times the one before
 * @param minorGap the least time after one message before the next is sent for minor news
 * @param minorJitter the longest random delay of minor news, counted from when it is noticed
 * @param firstDelay the time from the start to the first message
 */
record ScheduleRules(
        int repeats,
        int backoffFactor,
        AirtimePriority majorNewsPriority,
        AirtimePriority repeatPriority,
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
     * Returns the rules for TCs. The gap of 2 s lets one TC advertise several links that come up together. The first TC
     * is delayed because, after a restart, a TC that listed only the first neighbor to answer would withdraw our other
     * links from the mesh.
     */
    static ScheduleRules ofTc(int repeats, Duration minorJitter) {
        Duration gap = Duration.ofSeconds(2);
        return new ScheduleRules(
                repeats,
                1,
                AirtimePriority.MAJOR_NEWS,
                AirtimePriority.MINOR_NEWS,
                gap,
                minorJitter,
                Duration.ofMillis(400));
    }
}
