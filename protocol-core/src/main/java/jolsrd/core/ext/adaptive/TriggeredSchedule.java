package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.ChangeLevel;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.SendSchedule;
import jolsrd.core.time.Time;

/**
 * Sends a message periodically, and sooner when there is news that the budget can pay for. Major news is repeated at
 * growing intervals, since broadcasts get lost.
 */
final class TriggeredSchedule implements SendSchedule {
    private static final Duration FIRST_REPEAT = Duration.ofMillis(250);
    private static final Duration LEAST_GAP = Duration.ofMillis(50);
    private static final Duration JITTER = Duration.ofMillis(20);

    private final Clock clock;
    private final RandomGenerator random;
    private final AirtimeBudget budget;
    private final Supplier<ScheduleRules> rules;
    private final Supplier<Duration> wantedInterval;
    private final Supplier<Duration> airtime;
    private final IntSupplier sendsToArrive;
    private final Clock.Timer periodic;
    private final Clock.Timer repeat;
    private final Clock.Timer check;
    private Duration interval;
    private Time notBefore;
    private Time minorNotBefore = Time.EXPIRED;
    private int repeatsDone;
    private int repeatsWanted;
    private boolean checking;
    private boolean sendRequested;
    private boolean holdsMinorNews;

    /**
     * {@code airtime} is what one message costs the whole mesh. {@code sendsToArrive} is how often a message must be
     * sent to get through. If that takes more repeats than the rules have, the further ones follow at the rules'
     * longest pause.
     */
    TriggeredSchedule(
            LocalNode node,
            AirtimeBudget budget,
            Supplier<ScheduleRules> rules,
            Supplier<Duration> wantedInterval,
            Supplier<Duration> airtime,
            IntSupplier sendsToArrive) {
        this.clock = node.clock();
        this.random = node.random();
        this.budget = budget;
        this.rules = rules;
        this.wantedInterval = wantedInterval;
        this.airtime = airtime;
        this.sendsToArrive = sendsToArrive;
        // These timers only wake the router. It generates messages after all other timers have run, so that they
        // contain nothing that has just expired.
        this.periodic = clock.timer(() -> {});
        this.repeat = clock.timer(() -> {});
        this.check = clock.timer(() -> {});
        this.interval = wantedInterval.get();
        this.notBefore = clock.in(rules.get().firstDelay());
        periodic.set(notBefore.plus(interval));
        requestSend();
    }

    @Override
    public void contentMayHaveChanged() {
        Time earliest = clock.now().orLater(notBefore);
        if (!checking || check.due().isAfter(earliest.plus(JITTER))) {
            checking = true;
            check.set(earliest.plus(new Jitter(random, JITTER).next()));
        }
    }

    @Override
    public void requestSend() {
        sendRequested = true;
        contentMayHaveChanged();
    }

    @Override
    public boolean shouldSendNow(Supplier<ChangeLevel> latest) {
        Duration wanted = wantedInterval.get();
        // The interval varies with the load. Bring the next message forward only if the interval has at least halved.
        if (wanted.compareTo(interval.dividedBy(2)) <= 0) {
            interval = wanted;
            periodic.setIfEarlier(clock.in(new Jitter(random, wanted).next()));
        }
        boolean repeatIsDue = repeatsDone < repeatsWanted && !repeat.isSet();
        if (periodic.isSet() && !repeatIsDue && (!checking || check.isSet())) {
            return false;
        }
        ChangeLevel change = sendRequested ? ChangeLevel.MAJOR : latest.get();
        if (!periodic.isSet()) {
            sent(change);
            return true;
        }
        ScheduleRules current = rules.get();
        if (change == ChangeLevel.MINOR && !holdsMinorNews) {
            minorNotBefore = minorNotBefore.orLater(clock.in(new Jitter(random, current.minorJitter()).next()));
        }
        holdsMinorNews = change == ChangeLevel.MINOR;
        AirtimePriority priority = change == ChangeLevel.MAJOR ? current.ofMajorNews() : AirtimePriority.MINOR_NEWS;
        Time due = budget.allowedFrom(priority).orLater(change == ChangeLevel.MAJOR ? notBefore : minorNotBefore);
        if ((change != ChangeLevel.NONE && clock.hasReached(due))
                || (repeatIsDue && budget.allows(current.ofRepeats()))) {
            budget.spend(airtime.get());
            sent(change);
            return true;
        }
        repeatsDone = repeatIsDue ? repeatsWanted : repeatsDone;
        checking = change != ChangeLevel.NONE;
        check.set(checking ? due.plus(new Jitter(random, JITTER).next()) : Time.NEVER);
        return false;
    }

    @Override
    public boolean trySendEarly() {
        budget.spend(airtime.get());
        sent(ChangeLevel.NONE);
        return true;
    }

    private void sent(ChangeLevel change) {
        sendRequested = false;
        holdsMinorNews = false;
        checking = false;
        check.cancel();
        notBefore = clock.in(LEAST_GAP);
        ScheduleRules current = rules.get();
        minorNotBefore = clock.in(current.minorGap());
        interval = wantedInterval.get();
        periodic.set(clock.in(jittered(interval)));
        if (change == ChangeLevel.MAJOR) {
            repeatsWanted = Math.max(current.repeats(), sendsToArrive.getAsInt() - 1);
        }
        repeatsDone = change == ChangeLevel.MAJOR ? 0 : Math.min(repeatsWanted, repeatsDone + 1);
        long factor = (long) Math.pow(current.growth(), Math.min(repeatsDone, current.repeats() - 1));
        repeat.set(repeatsDone < repeatsWanted ? clock.in(jittered(FIRST_REPEAT.multipliedBy(factor))) : Time.NEVER);
    }

    private Duration jittered(Duration span) {
        return span.minus(new Jitter(random, span.dividedBy(8)).next());
    }

    @Override
    public void stop() {
        periodic.cancel();
        repeat.cancel();
        check.cancel();
    }
}
