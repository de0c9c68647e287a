package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.function.DoubleSupplier;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/**
 * The time on the air that a node may spend beyond its periodic messages. It has two token buckets: an allowance for
 * any news, and a reserve on which only major news may draw. Both fill more slowly as the channel gets crowded. Amounts
 * are in milliseconds.
 */
final class AirtimeBudget {
    private static final double MOST_ALLOWANCE = 45;
    private static final double MOST_RESERVE = 45;

    /** A node that has just started has much to advertise, so its first allowance exceeds the usual maximum. */
    private static final double INITIAL_ALLOWANCE = 120;

    /** The milliseconds of airtime that the reserve gains in each second. */
    private static final double RESERVE_REFILL_RATE = 0.5;

    private final Clock clock;
    private final DoubleSupplier refillRate;
    private final DoubleSupplier scale;
    private double allowance = INITIAL_ALLOWANCE;
    private double reserve = MOST_RESERVE;
    private Time updated;

    /**
     * {@code refillRate} is what the allowance gains in each second. {@code scale} multiplies the refill rate of both
     * the allowance and the reserve. Neither supplier may return zero.
     */
    AirtimeBudget(Clock clock, DoubleSupplier refillRate, DoubleSupplier scale) {
        this.clock = clock;
        this.refillRate = refillRate;
        this.scale = scale;
        this.updated = clock.now();
    }

    /** Takes the airtime from the allowance, and any remainder from the reserve, which may become negative. */
    void spend(Duration airtime) {
        refill();
        allowance -= airtime.toNanos() / 1e6;
        reserve += Math.min(0, allowance);
        allowance = Math.max(0, allowance);
    }

    /** Discards most of the savings, so that airtime saved on a quiet channel is not spent on a crowded one. */
    void limitTokens(double slowdownFactor) {
        refill();
        allowance = Math.min(allowance, AirtimePriority.MINOR_NEWS.allowanceToLeave());
        reserve = Math.min(reserve, MOST_RESERVE / slowdownFactor);
    }

    boolean allows(AirtimePriority priority) {
        return clock.hasReached(allowedFrom(priority));
    }

    /**
     * Returns the earliest time at which a message of this priority may be sent, if the refill rates stay as they are.
     */
    Time allowedFrom(AirtimePriority priority) {
        refill();
        double seconds = Math.min(
                (priority.allowanceToLeave() - allowance) / refillRate.getAsDouble(),
                (priority.reserveToLeave() - reserve) / RESERVE_REFILL_RATE);
        return seconds <= 0
                ? clock.now()
                : clock.in(Duration.ofMillis((long) Math.ceil(1000 * seconds / scale.getAsDouble())));
    }

    private void refill() {
        double seconds = scale.getAsDouble() * clock.now().since(updated).toNanos() / 1e9;
        double most = Math.max(MOST_ALLOWANCE, allowance);
        allowance = Math.min(most, allowance + refillRate.getAsDouble() * seconds);
        reserve = Math.min(MOST_RESERVE, reserve + RESERVE_REFILL_RATE * seconds);
        updated = clock.now();
    }
}
