package jolsrd.daemon.uplink;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Target;
import jolsrd.message.Endpoint;
import jolsrd.message.Nonce;
import org.jspecify.annotations.Nullable;

/** The query for our public endpoint that we send periodically to one STUN server or public node. */
final class PublicEndpointQuery {
    private static final Duration REFRESH = Duration.ofSeconds(30);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(16);
    private static final int TOLERATED_MISSES = 3;

    final Target target;
    final boolean isStun;
    private @Nullable Nonce nonce;
    private Time due = Time.EXPIRED;
    private int unanswered;
    private Optional<Endpoint> seenAs = Optional.empty();
    private Optional<TunnelRequest> peer = Optional.empty();

    PublicEndpointQuery(Target target, boolean isStun) {
        this.target = target;
        this.isStun = isStun;
    }

    Time due() {
        return due;
    }

    int unanswered() {
        return unanswered;
    }

    /**
     * Records a request and returns its nonce. The first retries reuse the nonce, since the answer to the first request
     * may only be slow.
     */
    Nonce recordRequest(RandomGenerator random, Time now) {
        due = now.plus(
                Collections.min(List.of(FIRST_RETRY.multipliedBy(1L << Math.min(unanswered++, 8)), LONGEST_RETRY)));
        if (nonce == null || unanswered > TOLERATED_MISSES) {
            nonce = new Nonce(random.nextLong());
        }
        return nonce;
    }

    Optional<Nonce> outstandingNonce() {
        return Optional.ofNullable(nonce);
    }

    void recordAnswer(Endpoint us, Optional<TunnelRequest> publicNode, Time now) {
        nonce = null;
        unanswered = 0;
        due = now.plus(REFRESH);
        seenAs = Optional.of(us);
        peer = publicNode;
    }

    void askSoon() {
        due = unanswered == 0 ? Time.EXPIRED : due;
    }

    /**
     * Forgets the last answer and asks again at once, because the answer was about an address that we no longer have.
     */
    void reset() {
        nonce = null;
        unanswered = 0;
        due = Time.EXPIRED;
        seenAs = Optional.empty();
    }

    boolean isUnresponsive() {
        return unanswered > TOLERATED_MISSES;
    }

    Optional<Endpoint> seenAs() {
        return seenAs;
    }

    Optional<TunnelRequest> peer() {
        return peer;
    }

    UplinkStatus.Server status() {
        return new UplinkStatus.Server(target, isStun, seenAs.isPresent() && !isUnresponsive(), seenAs);
    }
}
