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
import jolsrd.core.time.Time;
import jolsrd.message.Update;

/**
 * Broadcasts an update in each period. It holds the new rows of the next-update table, our requests to ERBOR relays,
 * and the older rows that neighbors have asked for.
 */
final class UpdateSender {
    static final int PERIODS_HELD = 3;

    /** With adaptive timers, the period is this many times shorter while there are changes or requests to send. */
    private static final int HASTE = 6;

    /**
     * The most messages of repeated rows in one round. As many again may carry new rows. A larger table takes several
     * rounds.
     */
    private static final int MOST_PARTS = 16;

    private final LocalNode node;
    private final Outbox outbox;
    private final NextUpdateTable updates;
    private final DistanceVectorRules rules;
    private final RelaySet relays;
    private final RelayLinkQuality choice;
    private final Clock.Timer next;
    private int askedSince = Integer.MAX_VALUE;
    private boolean hurrying;

    UpdateSender(
            LocalNode node,
            Outbox outbox,
            NextUpdateTable updates,
            DistanceVectorRules rules,
            RelaySet relays,
            RelayLinkQuality choice) {
        this.node = node;
        this.outbox = outbox;
        this.updates = updates;
        this.rules = rules;
        this.relays = relays;
        this.choice = choice;
        this.next = node.clock().timer(() -> {});
    }

    void asked(int have) {
        if (have < updates.sent()) {
            askedSince = Math.min(askedSince, Math.max(0, have));
        }
    }

    void hurry() {
        if (node.parameters().timing() == Timing.ADAPTIVE) {
            hurrying = true;
            next.setIfEarlier(after(period().dividedBy(HASTE)));
        }
    }

    void sendIfDue() {
        if (!next.isSet()) {
            send();
            hurrying = false;
            next.set(after(period()));
        }
        if (!hurrying
                && (updates.hasNews()
                        || askedSince != Integer.MAX_VALUE
                        || rules.isBusy()
                        || choice.hasPendingProposals()
                        || !relays.all().stream().allMatch(Relay::isSettled))) {
            hurry();
        }
    }

    private Duration period() {
        return node.parameters().helloInterval();
    }

    private Time after(Duration span) {
        return node.clock().in(span.minus(new Jitter(node.random(), span.dividedBy(4)).next()));
    }

    private void send() {
        dropUnsettledRelays();
        rules.nextRound();
        updates.forgetOldDeletions();
        Map<LinkId, Update.Request> requests = new LinkedHashMap<>();
        choice.propose().ifPresent(link -> requests.put(link, new Update.Request(link.address(), 0)));
        // A row does not say over which link we hear a relay, so a node with several interfaces keeps listing all its
        // relays in its requests.
        boolean hasSeveral = node.interfaces().size() > 1;
        relays.all().stream()
                .filter(relay -> hasSeveral || !relay.isSettled())
                .sorted(Comparator.comparing(Relay::isSettled))
                .forEach(relay -> requests.put(relay.link(), relay.request()));
        int room = outbox.maxBodyBytes() - Update.FIXED_BYTES - 3;
        int asking = Math.min(requests.size(), room / 2 / Update.Request.size(node.family()));
        List<Update> parts =
                parts((room - asking * Update.Request.size(node.family())) / Update.Row.size(node.family()));
        for (LocalInterface each : node.interfaces()) {
            List<Update.Request> here = requests.entrySet().stream()
                    .filter(entry -> entry.getKey().on().equals(each.id()))
                    .map(Map.Entry::getValue)
                    .limit(asking)
                    .toList();
            Stream.concat(
                            Stream.of(parts.get(0).with(here, hasSeveral && asking == requests.size())),
                            parts.stream().skip(1))
                    .forEach(part -> outbox.send(each.id(), part, period().multipliedBy(PERIODS_HELD)));
        }
    }

    private void dropUnsettledRelays() {
        for (Relay relay : relays.all()) {
            Duration patience = relay.isConfirmed()
                    ? NextUpdateTable.MEMORY
                    : Collections.min(List.of(NextUpdateTable.MEMORY, period().multipliedBy(2 * PERIODS_HELD)));
            if (node.clock().now().minus(patience).isAfter(relay.unsettledSince())) {
                relays.drop(relay);
            }
        }
    }

    private List<Update> parts(int rowsEach) {
        List<Update> parts = new ArrayList<>();
        int from = Math.min(askedSince, updates.sent());
        askedSince = Integer.MAX_VALUE;
        while (parts.size() < 2 * MOST_PARTS
                && (parts.isEmpty() || !parts.get(parts.size() - 1).isLatest())) {
            Update part = updates.since(parts.size() == MOST_PARTS ? updates.sent() : from, rowsEach);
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
