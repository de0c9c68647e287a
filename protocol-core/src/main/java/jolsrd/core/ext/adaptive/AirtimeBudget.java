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

    /** A node that has just started has everything to tell, so it begins with more than it can ever save again. */
    private static final double FIRST_ALLOWANCE = 120;

    /** For each second. */
    private static final double RESERVE_INCOME = 0.5;

    private final Clock clock;
    private final DoubleSupplier income;
    private final DoubleSupplier scale;
    private double allowance = FIRST_ALLOWANCE;
    private double reserve = MOST_RESERVE;
    private Time updated;

    /** {@code income} is the allowance for each second. {@code scale} multiplies both incomes. Neither is ever zero. */
    AirtimeBudget(Clock clock, DoubleSupplier income, DoubleSupplier scale) {
        this.clock = clock;
        this.income = income;
        this.scale = scale;
        this.updated = clock.now();
    }

    /** What the allowance cannot pay comes from the reserve, which may go into debt. */
    void spend(Duration airtime) {
        accrue();
        allowance -= airtime.toNanos() / 1e6;
        reserve += Math.min(0, allowance);
        allowance = Math.max(0, allowance);
    }

    /** What was saved on a quiet channel is not to be spent on a full one. */
    void dropSavings(double crowding) {
        accrue();
        allowance = Math.min(allowance, AirtimePriority.MINOR_NEWS.allowanceToLeave());
        reserve = Math.min(reserve, MOST_RESERVE / crowding);
    }

    boolean allows(AirtimePriority priority) {
        return clock.hasReached(allowedFrom(priority));
    }

    /** At the present incomes. */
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
