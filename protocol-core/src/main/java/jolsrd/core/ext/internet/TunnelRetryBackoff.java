package jolsrd.core.ext.internet;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Card;

/**
 * Records the Internet links that have failed or been given up, and when each may be tried again. The pauses grow,
 * because some NATs never let a link through.
 */
final class TunnelRetryBackoff {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(30);
    private static final Duration LONGEST_PAUSE = Duration.ofHours(4);

    /** A link that has worked before was probably lost with an uplink, which may be back at any time. */
    private static final Duration LONGEST_AFTER_SUCCESS = Duration.ofMinutes(2);

    private static final int BACKOFF_FACTOR = 4;

    /**
     * The pause that applies if the peer asks for the link. After this time the peer has given up the old attempt too,
     * so its request is a new one.
     */
    private static final Duration PAUSE_IF_PEER_ASKS = Duration.ofSeconds(15);

    private record Failure(Card card, boolean reachable, Time time, Duration pause, boolean hasWorked) {}

    private final Clock clock;
    private final Map<Address, Failure> failures = new HashMap<>();

    TunnelRetryBackoff(Clock clock) {
        this.clock = clock;
    }

    void recordFailure(UplinkNode peer, boolean hasWorked) {
        Failure last = failures.get(peer.address());
        boolean worked = hasWorked || (last != null && last.hasWorked());
        Duration pause = last == null
                ? FIRST_PAUSE
                : Collections.min(List.of(
                        last.pause().multipliedBy(BACKOFF_FACTOR), worked ? LONGEST_AFTER_SUCCESS : LONGEST_PAUSE));
        failures.put(peer.address(), new Failure(peer.card(), peer.isReachable(), clock.now(), pause, worked));
    }

    /**
     * Forgets a failure if the peer is no longer a candidate, if its key or endpoints have changed so that a link may
     * now work, or if the mesh has split since, so that the link is now needed.
     */
    void forgetOutdated(Map<Address, UplinkNode> candidates) {
        failures.entrySet().removeIf(entry -> {
            UplinkNode now = candidates.get(entry.getKey());
            return now == null
                    || !now.card().equals(entry.getValue().card())
                    || (entry.getValue().reachable() && !now.isReachable());
        });
    }

    void forget(Address peer) {
        failures.remove(peer);
    }

    void forgetAll() {
        failures.clear();
    }

    Time mayTryFrom(UplinkNode peer) {
        Failure last = failures.get(peer.address());
        return last == null
                ? Time.EXPIRED
                : last.time().plus(peer.requestsLink() && peer.isReachable() ? PAUSE_IF_PEER_ASKS : last.pause());
    }
}
