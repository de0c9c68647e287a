package jolsrd.core.ext.names;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import jolsrd.core.Input;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.local.Declarations;
import jolsrd.core.local.LocalNode;
import jolsrd.core.packet.Outbox;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.RoutingTable;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.NameMessage;
import jolsrd.message.Names;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to flood our own names. A message leaves with a TC that is sent shortly before it is due, and so shares
 * that TC's packet on every hop. It never causes a TC, which would cost more airtime than the message alone.
 */
final class NameAnnouncer {
    /** The pause before each message that follows a change. The change is repeated because floods get lost. */
    private static final List<Duration> PAUSES_AFTER_CHANGE =
            List.of(Duration.ZERO, Duration.ofSeconds(12), Duration.ofSeconds(48));

    /** How long a possible change waits for a TC, and for the changes that come with it. */
    private static final Duration CHANGE_DELAY = Duration.ofSeconds(1);

    /** Without fixed-timer nodes this is enough, because a node that has missed them all asks a neighbor in time. */
    private static final int MESSAGES_PER_VALIDITY = 2;

    private static final Duration GOODBYE_VALIDITY = Duration.ofSeconds(30);

    private final LocalNode node;
    private final Repositories sets;
    private final NameOwnership ownership;
    private final RoutingTable routes;
    private final Outbox outbox;
    private final BooleanSupplier mayHaveFixedTimerNodes;
    private final Clock.Timer timer;
    private Input.@Nullable NamesRead settings;
    private Names announced = Names.NONE;
    private Names sent = Names.NONE;
    private Time sentAt;
    private int sentSinceChange = PAUSES_AFTER_CHANGE.size();

    NameAnnouncer(
            Repositories sets,
            NameOwnership ownership,
            RoutingTable routes,
            Outbox outbox,
            BooleanSupplier mayHaveFixedTimerNodes) {
        this.node = sets.node();
        this.sets = sets;
        this.ownership = ownership;
        this.routes = routes;
        this.outbox = outbox;
        this.mayHaveFixedTimerNodes = mayHaveFixedTimerNodes;
        this.timer = node.clock().timer(() -> sendIfDue(false));
        this.sentAt = node.clock().now();
        node.observeNeighborhood(this::checkSoon);
    }

    void configure(Input.NamesRead next) {
        if (settings != null && !announced.isEmpty() && !next.validity().equals(settings.validity())) {
            sentSinceChange = 0; // the new interval may be longer than the validity that others hold
        }
        settings = next;
        checkSoon();
    }

    private void checkSoon() {
        if (settings != null) {
            timer.setIfEarlier(node.clock().in(CHANGE_DELAY.plus(node.jitter().next())));
        }
    }

    void sendWithTcIfDue() {
        sendIfDue(true);
    }

    private void sendIfDue(boolean withTc) {
        Input.NamesRead current = settings;
        if (current == null) {
            return;
        }
        Names wanted = ownNames(current);
        if (!wanted.equals(announced)) {
            announced = wanted;
            sentSinceChange = 0;
        }
        if (!hasMessageToSend() || sets.neighbors().symmetric().isEmpty()) {
            return;
        }
        Time due = sentAt.plus(pause(current));
        if (node.clock().hasReached(withTc ? due.minus(timeToMeetTc(current)) : due)) {
            sent = withDefaultNextHop(announced);
            sentAt = node.clock().now();
            sentSinceChange = Math.min(sentSinceChange + 1, PAUSES_AFTER_CHANGE.size());
            outbox.flood(NameMessage.write(sent), current.validity());
        }
        timer.set(hasMessageToSend() ? sentAt.plus(pause(current)) : Time.NEVER);
    }

    /** An empty message is sent only to withdraw earlier names. */
    private boolean hasMessageToSend() {
        return !announced.isEmpty() || followsChange();
    }

    private boolean followsChange() {
        return sentSinceChange < PAUSES_AFTER_CHANGE.size();
    }

    /** Returns the longest time between the last message and the next. */
    private Duration pause(Input.NamesRead current) {
        if (followsChange()) {
            return Collections.min(List.of(PAUSES_AFTER_CHANGE.get(sentSinceChange), current.interval()));
        }
        return mayHaveFixedTimerNodes.getAsBoolean()
                ? current.interval()
                : Collections.max(List.of(current.interval(), Spans.divide(current.validity(), MESSAGES_PER_VALIDITY)));
    }

    /** Returns how much earlier than it is due a message may leave with a TC. */
    private Duration timeToMeetTc(Input.NamesRead current) {
        Duration longest = Spans.divide(pause(current), followsChange() ? 2 : 4);
        return mayHaveFixedTimerNodes.getAsBoolean()
                ? Collections.min(List.of(longest, node.parameters().tcInterval()))
                : longest;
    }

    private Names ownNames(Input.NamesRead current) {
        boolean isGateway = Declarations.of(node).networks().stream().anyMatch(Prefix::isDefault);
        return ownership.ownedPart(node.mainAddress(), current.forNode(node.mainAddress(), isGateway));
    }

    /** The next hop is added last, because it changes too often for a change of it to be worth a message. */
    private Names withDefaultNextHop(Names names) {
        return names.withLocation(names.location()
                .map(place -> new Names.Location(place.position(), place.isGateway(), defaultNextHop())));
    }

    private Optional<Address> defaultNextHop() {
        return routes.hopsAlongPathTo(new Prefix(node.mainAddress().truncated(0), 0)).stream()
                .findFirst()
                .filter(hop -> sets.neighbors().isSymmetric(hop.node()))
                .map(hop -> sets.bestLinkTo(hop.node()).address());
    }

    /** Ends the announcements, and makes jolsrd nodes forget our names. olsrd keeps them until they expire. */
    void withdraw() {
        settings = null;
        if (!sent.isEmpty()) {
            outbox.flood(NameMessage.write(Names.NONE), GOODBYE_VALIDITY);
        }
    }

    /** Returns what we announce now, whether or not it has been sent. */
    Optional<NameEntry> current() {
        return Optional.ofNullable(settings)
                .map(each -> new NameEntry(node.mainAddress(), withDefaultNextHop(ownNames(each)), each.validity()));
    }

    /** Returns our last message as the nodes that received it now hold it. */
    Optional<NameEntry> lastSent() {
        return Optional.ofNullable(settings)
                .map(each -> new NameEntry(
                        node.mainAddress(),
                        sent,
                        sentAt.plus(each.validity()).since(node.clock().now())));
    }
}
