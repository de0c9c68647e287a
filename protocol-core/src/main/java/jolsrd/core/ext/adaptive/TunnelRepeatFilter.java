package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.Optional;
import jolsrd.core.LocalInterface;
import jolsrd.core.packet.TunnelFloodPolicy;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.EmissionSchedule;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Unknown;

/**
 * Keeps repeats off Internet links. News crosses at once. What is only refreshed stays on its side, and the whole
 * archive is handed over three times in its validity, in a few full packets.
 */
final class TunnelRepeatFilter implements TunnelFloodPolicy {
    /** It takes in the first repeat. */
    private static final Duration NEWS_LASTS = Duration.ofSeconds(1);

    /** Where plain nodes need every TC, they can at least share packets. */
    private static final Duration BATCH = Duration.ofSeconds(2);

    private static final int REFRESHES = 3;

    private final Repositories sets;
    private final TcGenerator tcs;
    private final EmissionSchedule schedule;
    private final TopologyArchive archive;
    private final DigestExchange digestExchange;
    private final Clock.Timer refresh;

    TunnelRepeatFilter(
            Repositories sets,
            TcGenerator tcs,
            EmissionSchedule schedule,
            TopologyArchive archive,
            DigestExchange digestExchange) {
        this.sets = sets;
        this.tcs = tcs;
        this.schedule = schedule;
        this.archive = archive;
        this.digestExchange = digestExchange;
        this.refresh = sets.node().clock().timer(this::handOverAll);
    }

    @Override
    public Optional<Duration> delayOf(Message message) {
        Address originator = message.originator();
        Time changed = sets.node().hasAddress(originator)
                ? tcs.changed()
                : sets.topology().changed(originator);
        if (!sets.node().clock().hasReached(changed.plus(NEWS_LASTS))) {
            return Optional.of(Duration.ZERO);
        } else if (schedule.mayHaveFixedTimerNodes()
                || !archive.holds(originator)
                || message.body() instanceof Unknown) {
            return Optional.of(BATCH);
        }
        refresh.setIfEarlier(sets.node().clock().in(schedule.topologyValidity().dividedBy(REFRESHES + 1)));
        return Optional.empty();
    }

    private void handOverAll() {
        for (LocalInterface each : sets.node().interfaces()) {
            if (each.isTunnel() && sets.links().hasAnyOn(each.id()) && digestExchange.mayCopyTo(each.id())) {
                archive.members(0, 1).forEach(digestExchange.sender(each.id())::passOn);
            }
        }
    }
}
