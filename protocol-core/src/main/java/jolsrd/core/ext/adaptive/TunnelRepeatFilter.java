package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.Optional;
import jolsrd.core.LocalInterface;
import jolsrd.core.packet.TunnelFloodPolicy;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.EmissionSchedule;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Unknown;

/**
 * Keeps unchanged flooded messages off Internet links. A message with new content is sent over them at once, but one
 * that only refreshes known content is not sent. Instead, the whole archive is copied across three times in each
 * validity period, in a few full packets.
 */
final class TunnelRepeatFilter implements TunnelFloodPolicy {
    /** A message counts as new for this long after a change, which is long enough to include its first repeat. */
    private static final Duration NEW_CONTENT_PERIOD = Duration.ofSeconds(1);

    /**
     * A message that must cross anyway, such as every TC when there are fixed-timer nodes, waits this long so that it
     * can share a packet with others.
     */
    private static final Duration BATCHING_DELAY = Duration.ofSeconds(2);

    private static final int REFRESHES_PER_VALIDITY = 3;

    private final Repositories sets;
    private final TcGenerator tcGenerator;
    private final EmissionSchedule schedule;
    private final TopologyArchive archive;
    private final DigestExchange digestExchange;
    private final Clock.Timer refreshTimer;

    TunnelRepeatFilter(
            Repositories sets,
            TcGenerator tcGenerator,
            EmissionSchedule schedule,
            TopologyArchive archive,
            DigestExchange digestExchange) {
        this.sets = sets;
        this.tcGenerator = tcGenerator;
        this.schedule = schedule;
        this.archive = archive;
        this.digestExchange = digestExchange;
        this.refreshTimer = sets.node().clock().timer(this::copyWholeArchive);
    }

    @Override
    public Optional<Duration> delayOf(Message message) {
        Address originator = message.originator();
        Time changed = sets.node().hasAddress(originator)
                ? tcGenerator.ansnChangedAt()
                : sets.topology().ansnChangedAt(originator);
        if (!sets.node().clock().hasReached(changed.plus(NEW_CONTENT_PERIOD))) {
            return Optional.of(Duration.ZERO);
        } else if (schedule.mayHaveFixedTimerNodes()
                || !archive.hasMessagesOf(originator)
                || message.body() instanceof Unknown) {
            return Optional.of(BATCHING_DELAY);
        }
        refreshTimer.setIfEarlier(
                sets.node().clock().in(Spans.divide(schedule.topologyValidity(), REFRESHES_PER_VALIDITY + 1)));
        return Optional.empty();
    }

    private void copyWholeArchive() {
        for (LocalInterface each : sets.node().interfaces()) {
            if (each.isTunnel() && sets.links().hasAnyOn(each.id()) && digestExchange.mayCopyTo(each.id())) {
                archive.members(0, 1).forEach(digestExchange.copySenderOn(each.id())::forward);
            }
        }
    }
}
