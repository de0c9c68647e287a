package jolsrd.core.erbor;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.core.Limit;
import jolsrd.core.Problem;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.LocalNode;
import jolsrd.core.seam.LinkMetric;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;

/** The neighbor interfaces that we hear, and which of them to ask to be a relay. */
final class Neighborhood {
    /** On a link that has lost packets, silence proves little for this many times as long. */
    private static final int PATIENCE = 4;

    private static final Duration LOSS_REMEMBERED = Duration.ofMinutes(10);
    private static final int EAGER_PROPOSALS = 3;
    private static final int PROPOSALS_TO_SUSPECT = 12;

    /** What is known of one. */
    static final class Heard {
        private Address neighbor;
        private SequenceNumber lastPacket;
        private Time lossyUntil = Time.EXPIRED;
        private Time lastHeard = Time.EXPIRED;
        private int proposals;

        Heard(Address neighbor, SequenceNumber firstPacket) {
            this.neighbor = neighbor;
            this.lastPacket = firstPacket;
        }

        Address neighbor() {
            return neighbor;
        }
    }

    private final LocalNode node;
    private final RelaySet relays;
    private final ExpiringMap<LinkId, Heard> heard;
    private final ExpiringMap<LinkId, Heard> remembered;

    Neighborhood(LocalNode node, RelaySet relays) {
        this.node = node;
        this.relays = relays;
        this.heard = new ExpiringMap<>(
                node.clock(),
                this::dropRelayOn,
                node.limits().quota(Limit.LINKS).forTuples());
        this.remembered = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.LINKS.most()));
    }

    private void dropRelayOn(LinkId link) {
        relays.all().stream().filter(relay -> relay.link().equals(link)).forEach(relays::drop);
    }

    ExpiringMap<LinkId, Heard> heard() {
        return heard;
    }

    /** False if there is no room for it. */
    boolean hear(LinkId link, Message message, SequenceNumber packet) {
        Heard known = heard.getOrDefault(link, remembered.getOrDefault(link, new Heard(message.originator(), packet)));
        if (!known.neighbor.equals(message.originator())) {
            dropRelayOn(link);
            known.neighbor = message.originator();
        }
        int step = packet.stepsSince(known.lastPacket);
        // A longer step is an absence or a restart.
        if (step > 1 && step <= PATIENCE) {
            known.lossyUntil = node.clock().in(LOSS_REMEMBERED);
        }
        known.lastPacket = packet;
        known.lastHeard = node.clock().now();
        remembered.put(link, known, node.clock().in(LOSS_REMEMBERED));
        Duration validity =
                message.validity().duration().multipliedBy(node.clock().hasReached(known.lossyUntil) ? 1 : PATIENCE);
        heard.put(link, known, node.clock().in(Collections.min(List.of(validity, Vtime.LONGEST.duration()))));
        return heard.contains(link);
    }

    boolean wasHeardWithin(LinkId link, Duration span) {
        Heard known = heard.get(link);
        return known != null && !node.clock().hasReached(known.lastHeard.plus(span));
    }

    void linkSilent(LinkId link, int probes) {
        Heard known = heard.get(link);
        double delivery = known == null || node.clock().hasReached(known.lossyUntil) ? 1 : 0.8;
        if (probes >= new LinkMetric.Delivery(delivery, delivery).probesToBear()) {
            heard.remove(link);
        }
    }

    void answered(LinkId link) {
        Optional.ofNullable(heard.get(link)).ifPresent(known -> known.proposals = 0);
        node.problems().clear(Problem.Kind.ONE_WAY, link.address());
    }

    private Stream<LinkId> unreached() {
        return heard.keys().stream()
                .filter(link -> relays.find(of(link).neighbor) == null
                        && relays.reaching(of(link).neighbor).isEmpty());
    }

    private Heard of(LinkId link) {
        return requireNonNull(heard.get(link));
    }

    boolean isEager() {
        return unreached().anyMatch(link -> of(link).proposals < EAGER_PROPOSALS);
    }

    /** One at a time, since its table may show that it reaches the others. They take turns, as some may not hear us. */
    Optional<LinkId> propose() {
        Optional<LinkId> next = unreached().min(Comparator.comparingInt(link -> of(link).proposals));
        next.filter(link -> ++of(link).proposals >= PROPOSALS_TO_SUSPECT)
                .ifPresent(link -> node.problems().raise(Problem.Kind.ONE_WAY, link.address(), Duration.ofMinutes(1)));
        return next;
    }
}
