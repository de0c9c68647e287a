package jolsrd.core.adaptive;

import java.time.Duration;
import java.util.function.DoubleSupplier;
import jolsrd.core.time.Clock;
import jolsrd.core.time.News;
import jolsrd.core.time.Time;

/**
 * The time on the air that a node may spend beyond its periodic messages. It has two token buckets: an allowance for
 * any news, and a reserve on which only major news may draw. Both fill more slowly as the channel gets crowded. Amounts
 * are in milliseconds.
 */
final class AirtimeBudget {
    private static final double MOST_ALLOWANCE = 45;
    private static final double MOST_RESERVE = 25;

    /** A node that has just started has everything to tell, so for a while its allowance is this large. */
    private static final double FIRST_ALLOWANCE = 120;

    private static final Duration START = Duration.ofSeconds(20);

    /** For each second. */
    private static final double RESERVE_INCOME = 0.5;

    /** Minor news leaves this much of the allowance to repairs, which cost little and end routing loops. */
    private static final double KEPT_FOR_REPAIRS = 10;

    private final Clock clock;
    private final DoubleSupplier income;
    private final DoubleSupplier scale;
    private final Time startEnds;
    private double allowance = FIRST_ALLOWANCE;
    private double reserve = MOST_RESERVE;
    private Time updated;

    /** {@code income} is the allowance for each second. {@code scale} multiplies both incomes. Neither is ever zero. */
    AirtimeBudget(Clock clock, DoubleSupplier income, DoubleSupplier scale) {
        this.clock = clock;
        this.income = income;
        this.scale = scale;
        this.startEnds = clock.in(START);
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
    void dropSavings() {
        accrue();
        allowance = Math.min(allowance, KEPT_FOR_REPAIRS);
    }

    boolean allows(News news) {
        return clock.hasReached(allowedFrom(news));
    }

    boolean allowsRepair() {
        accrue();
        return allowance > KEPT_FOR_REPAIRS / 2;
    }

    /** At the present incomes. */
    Time allowedFrom(News news) {
        accrue();
        double seconds = (KEPT_FOR_REPAIRS - allowance) / income.getAsDouble();
        if (news == News.MAJOR) {
            seconds = Math.min(seconds, -reserve / RESERVE_INCOME);
        }
        return seconds <= 0
                ? clock.now()
                : clock.in(Duration.ofMillis((long) Math.ceil(1000 * seconds / scale.getAsDouble())));
    }

    private void accrue() {
        double seconds = scale.getAsDouble() * clock.now().since(updated).toNanos() / 1e9;
        double most = clock.hasReached(startEnds) ? MOST_ALLOWANCE : FIRST_ALLOWANCE;
        allowance = Math.min(most, allowance + income.getAsDouble() * seconds);
        reserve = Math.min(MOST_RESERVE, reserve + RESERVE_INCOME * seconds);
        updated = clock.now();
    }
}
