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
    private static final double FIRST_ALLOWANCE = 120;

    /** The milliseconds of airtime that the reserve gains in each second. */
    private static final double RESERVE_INCOME = 0.5;

    private final Clock clock;
    private final DoubleSupplier income;
    private final DoubleSupplier scale;
    private double allowance = FIRST_ALLOWANCE;
    private double reserve = MOST_RESERVE;
    private Time updated;

    /**
     * {@code income} is what the allowance gains in each second. {@code scale} multiplies the income of both the
     * allowance and the reserve. Neither supplier may return zero.
     */
    AirtimeBudget(Clock clock, DoubleSupplier income, DoubleSupplier scale) {
        this.clock = clock;
        this.income = income;
        this.scale = scale;
        this.updated = clock.now();
    }

    /** Takes the airtime from the allowance, and any remainder from the reserve, which may become negative. */
    void spend(Duration airtime) {
        accrue();
        allowance -= airtime.toNanos() / 1e6;
        reserve += Math.min(0, allowance);
        allowance = Math.max(0, allowance);
    }

    /** Discards most of the savings, so that airtime saved on a quiet channel is not spent on a crowded one. */
    void dropSavings(double crowding) {
        accrue();
        allowance = Math.min(allowance, AirtimePriority.MINOR_NEWS.allowanceToLeave());
        reserve = Math.min(reserve, MOST_RESERVE / crowding);
    }

    boolean allows(AirtimePriority priority) {
        return clock.hasReached(allowedFrom(priority));
    }

    /** Returns the earliest time at which a message of this priority may be sent, if the incomes stay as they are. */
    Time allowedFrom(AirtimePriority priority) {
        accrue();
        double seconds = Math.min(
                (priority.allowanceToLeave() - allowance) / income.getAsDouble(),
                (priority.reserveToLeave() - reserve) / RESERVE_INCOME);
        return seconds <= 0
                ? clock.now()
                : clock.in(Duration.ofMillis((long) Math.ceil(1000 * seconds / scale.getAsDouble())));
    }

    private void accrue() {
        double seconds = scale.getAsDouble() * clock.now().since(updated).toNanos() / 1e9;
        double most = Math.max(MOST_ALLOWANCE, allowance);
        allowance = Math.min(most, allowance + income.getAsDouble() * seconds);
        reserve = Math.min(MOST_RESERVE, reserve + RESERVE_INCOME * seconds);
        updated = clock.now();
    }
}
