package jolsrd.core.adaptive;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Budget;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.News;
import jolsrd.core.time.Pace;
import jolsrd.core.time.Time;

/** Sends news at once, repeats it against loss at growing intervals, and keeps within a budget whatever happens. */
final class Backoff implements Pace {
    private static final Duration FIRST_REPEAT = Duration.ofMillis(250);
    private static final Duration MINOR_REPEAT = Duration.ofSeconds(16);
    private static final Duration LEAST_GAP = Duration.ofMillis(50);
    private static final Duration JITTER = Duration.ofMillis(20);

    /**
     * How one kind of message backs off.
     *
     * @param burst how many may go in quick succession; repeats may use only half of it
     * @param price the least time between messages in the long run
     */
    record Rules(int growth, int burst, Supplier<Duration> price, Supplier<Duration> longest) {}

    private final Clock clock;
    private final RandomGenerator random;
    private final Rules rules;
    private final Budget budget;
    private final Clock.Timer check;
    private final Clock.Timer repeat;
    private Duration interval = FIRST_REPEAT;
    private Time notBefore;
    private boolean suspect;
    private boolean insisting;

    Backoff(LocalNode node, Rules rules) {
        this.clock = node.clock();
        this.random = node.random();
        this.rules = rules;
        this.budget = new Budget(clock);
        this.check = clock.timer(() -> {});
        this.repeat = clock.timer(() -> {});
        this.notBefore = clock.now();
        repeat.set(clock.in(FIRST_REPEAT));
    }

    void holdUntil(Time time) {
        notBefore = time;
        repeat.set(repeat.due().orLater(time));
    }

    @Override
    public void review() {
        if (!suspect) {
            suspect = true;
            Time allowed = budget.affordableAt(rules.price().get().multipliedBy(rules.burst()))
                    .orLater(notBefore);
            check.set(clock.now().orLater(allowed).plus(new Jitter(random, JITTER).next()));
        }
    }

    @Override
    public void insist() {
        insisting = true;
        review();
    }

    @Override
    public boolean takeTurn(Supplier<News> latest) {
        Duration longest = rules.longest().get();
        if (interval.compareTo(longest) > 0) {
            interval = longest;
            repeat.setIfEarlier(clock.in(new Jitter(random, longest).next()));
        }
        if (repeat.isSet() && (!suspect || check.isSet())) {
            return false;
        }
        News news = insisting ? News.MAJOR : latest.get();
        suspect = false;
        insisting = false;
        check.cancel();
        if (news == News.NONE && repeat.isSet()) {
            return false;
        }
        if (!isFree(longest)) {
            budget.spend(rules.price().get());
        }
        scheduleRepeat(
                switch (news) {
                    case MAJOR -> FIRST_REPEAT;
                    case MINOR -> Collections.min(List.of(interval.multipliedBy(rules.growth()), MINOR_REPEAT));
                    case NONE -> interval.multipliedBy(rules.growth());
                },
                longest);
        return true;
    }

    /** The budget cannot put off a repeat at the longest interval. If that is below the price, debt would pile up. */
    private boolean isFree(Duration longest) {
        return !repeat.isSet()
                && interval.equals(longest)
                && longest.compareTo(rules.price().get()) < 0;
    }

    private void scheduleRepeat(Duration wanted, Duration longest) {
        Duration price = rules.price().get();
        notBefore = clock.in(LEAST_GAP);
        Duration affordable =
                budget.affordableAt(price.multipliedBy(rules.burst() / 2)).since(clock.now());
        interval = Collections.min(List.of(Collections.max(List.of(wanted, affordable)), longest));
        repeat.set(clock.in(interval.minus(new Jitter(random, interval.dividedBy(8)).next())));
    }

    @Override
    public void stop() {
        check.cancel();
        repeat.cancel();
    }
}
