package jolsrd.core.erbor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Timing;
import jolsrd.core.packet.Outbox;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;
import jolsrd.core.time.TokenBucket;
import jolsrd.message.Update;

/**
 * Broadcasts an update in each period. It holds the new rows of the next-update table, our requests to ERBOR relays,
 * and the older rows that neighbors have asked for.
 */
final class UpdateSender {
    static final int PERIODS_HELD = 3;

    /** With adaptive timers, the period is this many times shorter while there are changes or requests to send. */
    private static final int FAST_PERIOD_DIVISOR = 6;

    /**
     * With adaptive timers, the period while a lost path is being replaced. That takes a round for each hop to a node
     * that has another path and for each hop back, and users' packets are lost meanwhile.
     */
    private static final Duration REPAIR_PERIOD = Duration.ofMillis(20);

    /**
     * In the long run a node may have one such round in this time. Where links break all the time, short rounds would
     * only spread the same rows over more frames.
     */
    private static final Duration TIME_PER_REPAIR_ROUND = Duration.ofSeconds(20);

    private static final int MOST_REPAIR_ROUNDS_IN_A_ROW = 8;

    /**
     * The most messages of repeated rows in one round. As many again may carry new rows. A larger table takes several
     * rounds.
     */
    private static final int MOST_PARTS = 16;

    /** How soon the next update is due, from the slowest to the quickest. */
    private enum Pace {
        PERIODIC,
        FAST,
        REPAIR
    }

    private final LocalNode node;
    private final Outbox outbox;
    private final NextUpdateTable updates;
    private final DistanceVectorRules rules;
    private final RelaySet relays;
    private final RelayLinkQuality relayQuality;
    private final Clock.Timer sendTimer;
    private final TokenBucket repairBudget;
    private int resendFromVersion = Integer.MAX_VALUE;
    private Pace pace = Pace.PERIODIC;

    UpdateSender(
            LocalNode node,
            Outbox outbox,
            NextUpdateTable updates,
            DistanceVectorRules rules,
            RelaySet relays,
            RelayLinkQuality relayQuality) {
        this.node = node;
        this.outbox = outbox;
        this.updates = updates;
        this.rules = rules;
        this.relays = relays;
        this.relayQuality = relayQuality;
        this.sendTimer = node.clock().timer(() -> {});
        this.repairBudget = new TokenBucket(node.clock());
    }

    void resendRequested(int receivedVersion) {
        if (receivedVersion < updates.sentVersion()) {
            resendFromVersion = Math.min(resendFromVersion, Math.max(0, receivedVersion));
        }
    }

    void sendSoon() {
        speedUpTo(Pace.FAST, Spans.divide(period(), FAST_PERIOD_DIVISOR));
    }

    private void speedUpTo(Pace wanted, Duration itsPeriod) {
        if (node.parameters().timing() == Timing.ADAPTIVE && wanted.compareTo(pace) > 0) {
            pace = wanted;
            sendTimer.setIfEarlier(jitteredDeadline(itsPeriod));
        }
    }

    void sendIfDue() {
        if (!sendTimer.isSet()) {
            boolean wasRepair = pace == Pace.REPAIR;
            send();
            pace = Pace.PERIODIC;
            sendTimer.set(jitteredDeadline(period()));
            if (wasRepair) {
                repairBudget.spend(TIME_PER_REPAIR_ROUND);
                // A relay that has missed this update finds that out only from the next one.
                sendSoon();
            }
        }
        if (rules.isRepairing() && mayRepairQuickly()) {
            speedUpTo(Pace.REPAIR, REPAIR_PERIOD);
        } else if (pace == Pace.PERIODIC && hasSomethingToSend()) {
            sendSoon();
        }
    }

    private boolean mayRepairQuickly() {
        Duration credit = TIME_PER_REPAIR_ROUND.multipliedBy(MOST_REPAIR_ROUNDS_IN_A_ROW - 1);
        return node.clock().hasReached(repairBudget.affordableAt(credit));
    }

    private boolean hasSomethingToSend() {
        return updates.hasUnsentRows()
                || resendFromVersion != Integer.MAX_VALUE
                || rules.hasPendingUpdates()
                || relayQuality.hasPendingProposals()
                || !relays.all().stream().allMatch(Relay::isSynchronized);
    }

    private Duration period() {
        return node.parameters().helloInterval();
    }

    private Time jitteredDeadline(Duration span) {
        return node.clock().in(span.minus(new Jitter(node.random(), Spans.divide(span, 4)).next()));
    }

    private void send() {
        dropUnsynchronizedRelays();
        rules.nextRound();
        updates.forgetOldDeletions();
        Map<LinkId, Update.Request> requests = new LinkedHashMap<>();
        relayQuality.propose().ifPresent(link -> requests.put(link, new Update.Request(link.address(), 0)));
        // A row does not say over which link we hear a relay, so a node with several interfaces keeps listing all its
        // relays in its requests.
        boolean hasSeveralInterfaces = node.interfaces().size() > 1;
        relays.all().stream()
                .filter(relay -> hasSeveralInterfaces || !relay.isSynchronized())
                .sorted(Comparator.comparing(Relay::isSynchronized))
                .forEach(relay -> requests.put(relay.link(), relay.request()));
        int maxBytes = outbox.maxBodyBytes() - Update.FIXED_BYTES - 3;
        int requestCount = Math.min(requests.size(), maxBytes / 2 / Update.Request.size(node.family()));
        List<Update> parts = takeUpdates(
                (maxBytes - requestCount * Update.Request.size(node.family())) / Update.Row.size(node.family()));
        for (LocalInterface each : node.interfaces()) {
            List<Update.Request> requestsOnInterface = requests.entrySet().stream()
                    .filter(entry -> entry.getKey().on().equals(each.id()))
                    .map(Map.Entry::getValue)
                    .limit(requestCount)
                    .toList();
            Stream.concat(
                            Stream.of(parts.get(0)
                                    .with(
                                            requestsOnInterface,
                                            hasSeveralInterfaces && requestCount == requests.size())),
                            parts.stream().skip(1))
                    .forEach(part -> outbox.send(each.id(), part, period().multipliedBy(PERIODS_HELD)));
        }
    }

    private void dropUnsynchronizedRelays() {
        for (Relay relay : relays.all()) {
            Duration timeout = relay.isConfirmed()
                    ? NextUpdateTable.LONGEST_RELAY_LAG
                    : Collections.min(
                            List.of(NextUpdateTable.LONGEST_RELAY_LAG, period().multipliedBy(2 * PERIODS_HELD)));
            if (node.clock().now().minus(timeout).isAfter(relay.unsynchronizedSince())) {
                relays.drop(relay);
            }
        }
    }

    private List<Update> takeUpdates(int rowsEach) {
        List<Update> parts = new ArrayList<>();
        int from = Math.min(resendFromVersion, updates.sentVersion());
        resendFromVersion = Integer.MAX_VALUE;
        while (parts.size() < 2 * MOST_PARTS
                && (parts.isEmpty() || !parts.get(parts.size() - 1).isLatest())) {
            Update part = updates.takeRowsSince(parts.size() == MOST_PARTS ? updates.sentVersion() : from, rowsEach);
            parts.add(part);
            from = part.to();
        }
        return parts;
    }

    /**
     * Announces that we are stopping, by an empty update with a new epoch. Our relays then drop their paths through us.
     */
    void sayGoodbye() {
        node.interfaces()
                .forEach(each -> outbox.send(
                        each.id(),
                        new Update(updates.epoch() + 1, 0, 0, true, false, List.of(), List.of()),
                        Duration.ZERO));
    }
}
