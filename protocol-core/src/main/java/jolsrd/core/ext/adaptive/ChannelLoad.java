package jolsrd.core.ext.adaptive;

import java.time.Duration;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/**
 * Estimates how crowded the radio channel is. A Raspberry Pi's driver does not report this, so the estimate uses two
 * things that any node can measure: the airtime of the OLSR packets that it hears, and the delay of the answers to its
 * probes.
 */
final class ChannelLoad {
    private static final double AVERAGING_SECONDS = 8;

    /**
     * The channel counts as crowded when OLSR packets take more than this share of the time, or when the answers to
     * probes take longer than {@code CROWDED_DELAY_SECONDS}.
     */
    private static final double CROWDED_SHARE = 0.06;

    private static final double CROWDED_DELAY_SECONDS = 0.04;

    /** The retries over a weak link delay an answer by this much even on an idle channel. */
    private static final double RETRY_DELAY_SECONDS = 0.015;

    /** The largest share of packets that is attributed to collisions. A larger one would hide really weak links. */
    private static final double MOST_COLLISION_SHARE = 0.2;

    /** The largest slowdown factor. Even on a full channel a node must now and then be able to report a broken link. */
    private static final double MOST_SLOWDOWN = 8;

    /** When the answers to our probes take longer than this, we ask our neighbors to slow down by half. */
    private static final double OVERLOAD_SECONDS = 0.25;

    private static final double SLOWDOWN_ON_REPORT = 2;
    private static final Duration REPORT_VALIDITY = Duration.ofSeconds(10);

    /** The long preamble, and the 802.11, LLC, IPv4 and UDP headers. */
    private static final Duration FRAME_OVERHEAD = Duration.ofNanos(192_000 + 64 * 8_000);

    private final Clock clock;
    private double airtimeShare;
    private double delaySeconds;
    private Time reportedUntil = Time.EXPIRED;
    private Time updated;

    ChannelLoad(Clock clock) {
        this.clock = clock;
        this.updated = clock.now();
    }

    /**
     * Returns the airtime of a broadcast of this size at 1 Mbit/s. Most radios broadcast at that rate, and we are not
     * told if one does not.
     */
    static Duration airtimeOf(int bytes) {
        return FRAME_OVERHEAD.plusNanos(bytes * 8_000L);
    }

    void packetHeard(int bytes) {
        decay();
        airtimeShare += airtimeOf(bytes).toNanos() / 1e9 / AVERAGING_SECONDS;
    }

    void probeAnswered(Duration probeDelay) {
        decay();
        delaySeconds += (probeDelay.toNanos() / 1e9 - delaySeconds) / 4;
    }

    /** How long the answers to our probes have lately taken. */
    Duration probeDelay() {
        return Duration.ofNanos(Math.round(delaySeconds * 1e9));
    }

    /**
     * Returns the share of broadcasts that we assume to be lost in collisions. Collisions hit mostly the links that
     * carry traffic, so counting them as link loss would drive the traffic off good links and onto idle, longer ones.
     */
    double collisionShare() {
        double queued = (delaySeconds - RETRY_DELAY_SECONDS) / (CROWDED_DELAY_SECONDS - RETRY_DELAY_SECONDS);
        return MOST_COLLISION_SHARE * Math.max(0, Math.min(1, queued));
    }

    /**
     * Whether our own probes show an overload. Neighbors' reports do not count here, or neighbors would repeat each
     * other's reports and stay slow for ever.
     */
    boolean isOverloaded() {
        return delaySeconds > OVERLOAD_SECONDS;
    }

    /** Whether frames wait for the channel, here or at a neighbor. */
    boolean hasQueueingDelay() {
        return delaySeconds > CROWDED_DELAY_SECONDS || isReportedOverloaded();
    }

    private boolean isReportedOverloaded() {
        return !clock.hasReached(reportedUntil);
    }

    void overloadReported() {
        reportedUntil = clock.in(REPORT_VALIDITY);
    }

    /** The factor by which to slow down: 1 on a quiet channel. */
    double slowdownFactor() {
        double byShare = airtimeShare / CROWDED_SHARE;
        double byDelay = delaySeconds / CROWDED_DELAY_SECONDS;
        double least = isReportedOverloaded() ? SLOWDOWN_ON_REPORT : 1;
        return Math.max(least, Math.min(MOST_SLOWDOWN, byShare * byShare + byDelay));
    }

    private void decay() {
        double kept = Math.exp(-clock.now().since(updated).toNanos() / 1e9 / AVERAGING_SECONDS);
        airtimeShare *= kept;
        delaySeconds *= kept;
        updated = clock.now();
    }
}
