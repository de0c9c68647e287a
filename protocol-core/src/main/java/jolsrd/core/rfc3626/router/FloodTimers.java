package jolsrd.core.rfc3626.router;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.LocalInterface;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.MessageKind;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;

/**
 * Decides on which interfaces one kind of flooded message is due, since each interface may have its own interval (RFC
 * 3626 §18.2). It is asked once in each round of the TC schedule, which runs at the shortest of all these intervals, so
 * that messages share packets. Interfaces with equal timers share one message.
 */
final class FloodTimers {
    /** News goes out in this many rounds in a row, whatever the interval, because a flood may be lost. */
    private static final int NEWS_ROUNDS = 2;

    private final LocalNode node;
    private final EmissionSchedule schedule;
    private final MessageKind kind;
    private final Map<Timer, Progress> progress = new HashMap<>();

    private record Timer(Duration interval, Optional<Duration> validity) {}

    private record Progress(Time nextDue, long sentSinceNews) {}

    FloodTimers(LocalNode node, EmissionSchedule schedule, MessageKind kind) {
        this.node = node;
        this.schedule = schedule;
        this.kind = kind;
    }

    boolean isAnyDue() {
        return interfacesByTimer().keySet().stream().anyMatch(this::isDue);
    }

    /** Makes the message due on every interface, in this round and the next. */
    void markNews() {
        progress.clear();
    }

    /** Makes the message due on every interface in this round. */
    void bringForward() {
        progress.replaceAll((timer, last) -> new Progress(node.clock().now(), last.sentSinceNews()));
    }

    /** Returns the messages to send in this round. */
    List<Flood> takeDue() {
        Map<Timer, List<LocalInterface>> groups = interfacesByTimer();
        progress.keySet().retainAll(groups.keySet());
        List<Flood> due = new ArrayList<>();
        groups.forEach((timer, interfaces) -> {
            if (isDue(timer)) {
                due.add(new Flood(interfaces, timer.interval(), validityOf(timer), advance(timer)));
            }
        });
        return due;
    }

    /** A message that is not sent in every round may be late by up to a round, and must not expire meanwhile. */
    private Duration validityOf(Timer timer) {
        Duration round = node.shortestFloodInterval();
        Duration validity = schedule.floodValidity(timer.interval(), timer.validity());
        return timer.interval().equals(round)
                ? validity
                : Collections.max(List.of(validity, timer.interval().plus(round)));
    }

    /** A message goes out in the round that is nearest to its time. */
    private boolean isDue(Timer timer) {
        Progress last = progress.get(timer);
        Duration round = node.shortestFloodInterval();
        return last == null
                || last.sentSinceNews() < NEWS_ROUNDS
                || timer.interval().equals(round)
                || !last.nextDue().isAfter(node.clock().in(Spans.divide(round, 2)));
    }

    /**
     * Records a message, and returns how many have gone before it since the last news. The next one is timed from when
     * this one was due, so that the rounding to rounds does not change the mean interval.
     */
    private long advance(Timer timer) {
        Progress last = progress.getOrDefault(timer, new Progress(Time.EXPIRED, 0));
        boolean keepsPace = last.sentSinceNews() >= NEWS_ROUNDS
                && !node.clock().hasReached(last.nextDue().plus(timer.interval()))
                && !timer.interval().equals(node.shortestFloodInterval());
        Time from = keepsPace ? last.nextDue() : node.clock().now();
        progress.put(timer, new Progress(from.plus(timer.interval()), last.sentSinceNews() + 1));
        return last.sentSinceNews();
    }

    /** Among nodes that all have adaptive timers, rounds are so rare that every message goes out in each of them. */
    private Map<Timer, List<LocalInterface>> interfacesByTimer() {
        Map<Timer, List<LocalInterface>> groups = new LinkedHashMap<>();
        for (LocalInterface each : node.interfaces()) {
            Duration interval = node.parameters().interval(kind, each.name());
            boolean isEveryRound = interval.equals(node.shortestFloodInterval()) || !schedule.mayHaveFixedTimerNodes();
            groups.computeIfAbsent(
                            new Timer(
                                    isEveryRound ? node.shortestFloodInterval() : interval,
                                    node.parameters().validity(kind, each.name())),
                            unused -> new ArrayList<>())
                    .add(each);
        }
        return groups;
    }
}
