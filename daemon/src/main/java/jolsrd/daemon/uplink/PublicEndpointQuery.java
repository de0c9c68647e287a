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

/** Our recurring question to one STUN server or public node. */
final class PublicEndpointQuery {
    private static final Duration REFRESH = Duration.ofSeconds(30);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(16);
    private static final int MISSES_BORNE = 3;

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

    /** A repeat keeps the nonce, since the answer to the first may only be slow. */
    Nonce ask(RandomGenerator random, Time now) {
        due = now.plus(
                Collections.min(List.of(FIRST_RETRY.multipliedBy(1L << Math.min(unanswered++, 8)), LONGEST_RETRY)));
        if (nonce == null || unanswered > MISSES_BORNE) {
            nonce = new Nonce(random.nextLong());
        }
        return nonce;
    }

    Optional<Nonce> outstanding() {
        return Optional.ofNullable(nonce);
    }

    void answered(Endpoint us, Optional<TunnelRequest> publicNode, Time now) {
        nonce = null;
        unanswered = 0;
        due = now.plus(REFRESH);
        seenAs = Optional.of(us);
        peer = publicNode;
    }

    void askSoon() {
        due = unanswered == 0 ? Time.EXPIRED : due;
    }

    /** What it said was of an address that we no longer have. */
    void startOver() {
        nonce = null;
        unanswered = 0;
        due = Time.EXPIRED;
        seenAs = Optional.empty();
    }

    boolean isLost() {
        return unanswered > MISSES_BORNE;
    }

    Optional<Endpoint> seenAs() {
        return seenAs;
    }

    Optional<TunnelRequest> peer() {
        return peer;
    }

    UplinkStatus.Server status() {
        return new UplinkStatus.Server(target, isStun, seenAs.isPresent() && !isLost(), seenAs);
    }
}
