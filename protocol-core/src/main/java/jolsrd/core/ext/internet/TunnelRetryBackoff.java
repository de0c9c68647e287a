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

/** The links that have failed or been given up, and when each may be tried again. Some NATs never allow one. */
final class TunnelRetryBackoff {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(30);
    private static final Duration LONGEST_PAUSE = Duration.ofHours(4);

    /** A link that has worked before was probably lost with an uplink, which may be back at any time. */
    private static final Duration LONGEST_AFTER_SUCCESS = Duration.ofMinutes(2);

    private static final int GROWTH = 4;

    /** By then the other end has given up too, and a request of its own is a new one. */
    private static final Duration CROSSED_REQUEST = Duration.ofSeconds(15);

    private record Setback(Card card, boolean reachable, Time time, Duration pause, boolean hasWorked) {}

    private final Clock clock;
    private final Map<Address, Setback> setbacks = new HashMap<>();

    TunnelRetryBackoff(Clock clock) {
        this.clock = clock;
    }

    void add(UplinkNode peer, boolean hasWorked) {
        Setback last = setbacks.get(peer.address());
        boolean worked = hasWorked || (last != null && last.hasWorked());
        Duration pause = last == null
                ? FIRST_PAUSE
                : Collections.min(
                        List.of(last.pause().multipliedBy(GROWTH), worked ? LONGEST_AFTER_SUCCESS : LONGEST_PAUSE));
        setbacks.put(peer.address(), new Setback(peer.card(), peer.isReachable(), clock.now(), pause, worked));
    }

    /** A new endpoint is a new chance, and a mesh that has split is a new need. */
    void forgetOutdated(Map<Address, UplinkNode> candidates) {
        setbacks.entrySet().removeIf(entry -> {
            UplinkNode now = candidates.get(entry.getKey());
            return now == null
                    || !now.card().equals(entry.getValue().card())
                    || (entry.getValue().reachable() && !now.isReachable());
        });
    }

    void forget(Address peer) {
        setbacks.remove(peer);
    }

    void forgetAll() {
        setbacks.clear();
    }

    Time mayTryFrom(UplinkNode peer) {
        Setback last = setbacks.get(peer.address());
        return last == null
                ? Time.EXPIRED
                : last.time().plus(peer.wantsUs() && peer.isReachable() ? CROSSED_REQUEST : last.pause());
    }
}
