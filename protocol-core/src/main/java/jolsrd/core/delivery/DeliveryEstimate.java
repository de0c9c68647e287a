package jolsrd.core.delivery;

import java.time.Duration;
import java.util.function.DoubleSupplier;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the share of one neighbor interface's packets that arrive. Gaps in the packet sequence numbers count as
 * loss. Overdue HELLOs count as loss too, but only until the next packet's number shows what was really lost, since a
 * HELLO may merely be late.
 */
public final class DeliveryEstimate {
    /** A larger jump in the packet numbers is taken for a restart, not for loss. olsrd uses the same limit. */
    private static final int LONGEST_GAP = 256;

    /** After this many losses in a row, more of them change nothing. */
    private static final int MOST_LOSSES = 32;

    /**
     * A new link is on probation until it has delivered this many packets. If it has lost none by then, it counts as
     * perfect, like a cable, until its first loss.
     */
    private static final int PROBATION_PACKETS = 6;

    /**
     * A link that had at least this share, and then missed {@code MISSED_HELLOS_OF_A_CUT} HELLOs in a row, is taken to
     * have been switched off or cut rather than to be weak.
     */
    private static final double GOOD_SHARE = 0.9;

    private static final int MISSED_HELLOS_OF_A_CUT = 6;

    /** While movement is suspected, a link's share is at most this factor times the estimate for walking nodes. */
    private static final double MOST_FACTOR_ABOVE_SLOW_ESTIMATE = 1.3;

    private final Clock clock;
    private final VolatilityDetector volatility;
    private final OutageDetector outages;
    private final DoubleSupplier collisions;
    private final DeliveryHypotheses atLastPacket = new DeliveryHypotheses();

    /** This is the same object as {@code atLastPacket} until a HELLO is presumed lost. */
    private DeliveryHypotheses withOverdueHellos = atLastPacket;

    private double shareAtLastPacket = 1;
    private @Nullable SequenceNumber lastSequence;
    private Time lastPacketTime;
    private Time lastObservationTime;
    private int hellosMissed;

    /** The number of missed HELLOs that count as lost, because they did not fall into a general outage. */
    private int presumedLost;

    private int arrivals;
    private boolean hasLost;

    DeliveryEstimate(Clock clock, VolatilityDetector volatility, OutageDetector outages, DoubleSupplier collisions) {
        this.clock = clock;
        this.volatility = volatility;
        this.outages = outages;
        this.collisions = collisions;
        this.lastPacketTime = clock.now();
        this.lastObservationTime = lastPacketTime;
    }

    /** Skips the probation. This is for Internet links, which cannot be at the edge of a radio's range. */
    DeliveryEstimate withoutProbation() {
        arrivals = PROBATION_PACKETS;
        return this;
    }

    public double share() {
        if (hasLostNothing() && arrivals >= PROBATION_PACKETS) {
            return 1;
        }
        double share = withOverdueHellos.share(volatility.current());
        return volatility.suspectsMovement()
                ? Math.min(share, MOST_FACTOR_ABOVE_SLOW_ESTIMATE * withOverdueHellos.share(Volatility.SLOW))
                : share;
    }

    private boolean hasLostNothing() {
        return !hasLost && presumedLost == 0;
    }

    /**
     * Whether the link is new and has lost nothing so far. During probation each packet raises the share, and the last
     * one raises it a good deal.
     */
    public boolean isOnProbation() {
        return hasLostNothing() && arrivals < PROBATION_PACKETS;
    }

    /** Returns the factor, from 0 to 1, by which overdue HELLOs have lowered the share since the last packet. */
    public double silenceFactor() {
        return presumedLost == 0 ? 1 : Math.min(1, share() / shareAtLastPacket);
    }

    /** Returns the log-likelihood of the recent arrivals and losses, if the link changes at this speed. */
    double logLikelihood(Volatility kind) {
        return withOverdueHellos.logLikelihood(kind);
    }

    /** Whether the link has been cut, so that its losses say nothing of how it will do if it comes back. */
    boolean showsCut() {
        return hellosMissed >= MISSED_HELLOS_OF_A_CUT && shareAtLastPacket >= GOOD_SHARE;
    }

    void packetReceived(SequenceNumber number) {
        int step = lastSequence == null ? 1 : number.stepsSince(lastSequence);
        lastSequence = number;
        if (step == 0) {
            return;
        }
        int mostLosses = outages.hasBeenOutageSince(lastPacketTime) ? presumedLost : MOST_LOSSES;
        int missing = step > LONGEST_GAP ? 0 : Math.min(mostLosses, step - 1);
        Duration packetSpacing = Spans.divide(clock.now().since(lastPacketTime), missing + 1L);
        for (int lost = 0; lost < missing; lost++) {
            atLastPacket.observe(false, packetSpacing, collisions.getAsDouble());
        }
        atLastPacket.observe(true, packetSpacing, collisions.getAsDouble());
        withOverdueHellos = atLastPacket;
        hasLost |= missing > 0;
        arrivals = Math.min(PROBATION_PACKETS, arrivals + 1);
        hellosMissed = 0;
        presumedLost = 0;
        lastPacketTime = clock.now();
        lastObservationTime = lastPacketTime;
        shareAtLastPacket = share();
    }

    /** Notes that a HELLO has not come within the interval that the neighbor announced. */
    void helloMissed() {
        if (hellosMissed++ < MOST_LOSSES && !outages.hasBeenOutageSince(lastObservationTime)) {
            if (presumedLost++ == 0) {
                withOverdueHellos = atLastPacket.copy();
            }
            withOverdueHellos.observe(false, clock.now().since(lastObservationTime), collisions.getAsDouble());
        }
        lastObservationTime = clock.now();
    }
}
