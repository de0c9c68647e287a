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
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;

/**
 * Sends a message periodically, and sooner when there is news that the budget can pay for. Major news is repeated at
 * growing intervals, since broadcasts get lost.
 */
final class TriggeredSchedule implements SendSchedule {
    private static final Duration FIRST_REPEAT_DELAY = Duration.ofMillis(250);
    private static final Duration LEAST_GAP = Duration.ofMillis(50);
    private static final Duration JITTER = Duration.ofMillis(20);

    private final Clock clock;
    private final RandomGenerator random;
    private final AirtimeBudget budget;
    private final Supplier<ScheduleRules> rules;
    private final Supplier<Duration> wantedInterval;
    private final Supplier<Duration> airtime;
    private final IntSupplier transmissionsNeeded;
    private final Clock.Timer periodicTimer;
    private final Clock.Timer repeatTimer;
    private final Clock.Timer checkTimer;
    private Duration interval;
    private Time notBefore;
    private Time minorNotBefore = Time.EXPIRED;
    private int repeatsDone;
    private int repeatsWanted;
    private boolean checkPending;
    private boolean sendRequested;
    private boolean holdsMinorNews;

    /**
     * {@code airtime} is what one message costs the whole mesh. {@code transmissionsNeeded} is how often a message must
     * be sent to get through. If that takes more repeats than the rules have, the further ones follow at the rules'
     * longest pause.
     */
    TriggeredSchedule(
            LocalNode node,
            AirtimeBudget budget,
            Supplier<ScheduleRules> rules,
            Supplier<Duration> wantedInterval,
            Supplier<Duration> airtime,
            IntSupplier transmissionsNeeded) {
        this.clock = node.clock();
        this.random = node.random();
        this.budget = budget;
        this.rules = rules;
        this.wantedInterval = wantedInterval;
        this.airtime = airtime;
        this.transmissionsNeeded = transmissionsNeeded;
        // These timers only wake the router. It generates messages after all other timers have run, so that they
        // contain nothing that has just expired.
        this.periodicTimer = clock.timer(() -> {});
        this.repeatTimer = clock.timer(() -> {});
        this.checkTimer = clock.timer(() -> {});
        this.interval = wantedInterval.get();
        this.notBefore = clock.in(rules.get().firstDelay());
        periodicTimer.set(notBefore.plus(interval));
        requestSend();
    }

    @Override
    public void contentMayHaveChanged() {
        Time earliest = clock.now().orLater(notBefore);
        if (!checkPending || checkTimer.due().isAfter(earliest.plus(JITTER))) {
            checkPending = true;
            checkTimer.set(earliest.plus(new Jitter(random, JITTER).next()));
        }
    }

    @Override
    public void requestSend() {
        sendRequested = true;
        contentMayHaveChanged();
    }

    @Override
    public boolean shouldSendNow(Supplier<ChangeLevel> pendingChange) {
        Duration wanted = wantedInterval.get();
        // The interval varies with the load. Bring the next message forward only if the interval has at least halved.
        if (wanted.compareTo(Spans.divide(interval, 2)) <= 0) {
            interval = wanted;
            periodicTimer.setIfEarlier(clock.in(new Jitter(random, wanted).next()));
        }
        boolean repeatIsDue = repeatsDone < repeatsWanted && !repeatTimer.isSet();
        if (periodicTimer.isSet() && !repeatIsDue && (!checkPending || checkTimer.isSet())) {
            return false;
        }
        ChangeLevel change = sendRequested ? ChangeLevel.MAJOR : pendingChange.get();
        if (!periodicTimer.isSet()) {
            scheduleAfterSend(change);
            return true;
        }
        ScheduleRules currentRules = rules.get();
        if (change == ChangeLevel.MINOR && !holdsMinorNews) {
            minorNotBefore = minorNotBefore.orLater(clock.in(new Jitter(random, currentRules.minorJitter()).next()));
        }
        holdsMinorNews = change == ChangeLevel.MINOR;
        AirtimePriority priority =
                change == ChangeLevel.MAJOR ? currentRules.majorNewsPriority() : AirtimePriority.MINOR_NEWS;
        Time due = budget.allowedFrom(priority).orLater(change == ChangeLevel.MAJOR ? notBefore : minorNotBefore);
        // The rules may have ceased to ask for repeats since this one was planned.
        boolean repeatIsWanted = repeatIsDue && currentRules.repeats() > 0;
        if ((change != ChangeLevel.NONE && clock.hasReached(due))
                || (repeatIsWanted && budget.allows(currentRules.repeatPriority()))) {
            budget.spend(airtime.get());
            scheduleAfterSend(change);
            return true;
        }
        repeatsDone = repeatIsDue ? repeatsWanted : repeatsDone;
        checkPending = change != ChangeLevel.NONE;
        checkTimer.set(checkPending ? due.plus(new Jitter(random, JITTER).next()) : Time.NEVER);
        return false;
    }

    @Override
    public boolean trySendEarly() {
        budget.spend(airtime.get());
        scheduleAfterSend(ChangeLevel.NONE);
        return true;
    }

    private void scheduleAfterSend(ChangeLevel change) {
        sendRequested = false;
        holdsMinorNews = false;
        checkPending = false;
        checkTimer.cancel();
        notBefore = clock.in(LEAST_GAP);
        ScheduleRules currentRules = rules.get();
        minorNotBefore = clock.in(currentRules.minorGap());
        interval = wantedInterval.get();
        periodicTimer.set(clock.in(jittered(interval)));
        if (change == ChangeLevel.MAJOR) {
            repeatsWanted = Math.max(currentRules.repeats(), transmissionsNeeded.getAsInt() - 1);
        }
        repeatsDone = change == ChangeLevel.MAJOR ? 0 : Math.min(repeatsWanted, repeatsDone + 1);
        long factor = (long) Math.pow(currentRules.backoffFactor(), Math.min(repeatsDone, currentRules.repeats() - 1));
        repeatTimer.set(
                repeatsDone < repeatsWanted ? clock.in(jittered(FIRST_REPEAT_DELAY.multipliedBy(factor))) : Time.NEVER);
    }

    private Duration jittered(Duration span) {
        return span.minus(new Jitter(random, Spans.divide(span, 8)).next());
    }

    @Override
    public void stop() {
        periodicTimer.cancel();
        repeatTimer.cancel();
        checkTimer.cancel();
    }
}
