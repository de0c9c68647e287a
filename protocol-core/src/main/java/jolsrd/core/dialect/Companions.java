package jolsrd.core.dialect;

import java.time.Duration;
import java.util.function.BiConsumer;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Body;
import jolsrd.message.Companion;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;
import org.jspecify.annotations.Nullable;

/** Pairs messages with their companions, which a plain relay may part, reorder or lose. */
final class Companions<K, B extends Body> {
    /** A sender whose messages have come alone for this long has been replaced by a plain one. */
    private static final Duration PATIENCE = Duration.ofSeconds(12);

    private static final class Sender<B> {
        private @Nullable B unpaired;
        private @Nullable Companion early;
        private Time aloneSince = Time.NEVER;
        private boolean extended;
    }

    private final Clock clock;
    private final ExpiringMap<K, Sender<B>> senders;

    Companions(Clock clock) {
        this.clock = clock;
        this.senders = new ExpiringMap<>(clock);
    }

    /** {@code described} gets the body with its companion's values, or with none if its sender has turned plain. */
    void messageArrived(K from, Vtime validity, B body, BiConsumer<B, Tlvs> described) {
        Sender<B> sender = sender(from, validity);
        Companion early = sender.early;
        if (early != null && early.belongsTo(body)) {
            pair(sender, body, early, described);
            return;
        }
        sender.unpaired = body;
        sender.aloneSince = sender.aloneSince.orEarlier(clock.now());
        if (sender.extended && clock.hasReached(sender.aloneSince.plus(PATIENCE))) {
            sender.extended = false;
            described.accept(body, Tlvs.NONE);
        }
    }

    void companionArrived(K from, Vtime validity, Companion companion, BiConsumer<B, Tlvs> described) {
        Sender<B> sender = sender(from, validity);
        B body = sender.unpaired;
        // A HELLO's companion is not held: nothing but the addresses would tie it to the next HELLO.
        if (body != null && companion.belongsTo(body)) {
            pair(sender, body, companion, described);
        } else if (companion.type() == Companion.OF_TC) {
            sender.early = companion;
        }
    }

    private Sender<B> sender(K from, Vtime validity) {
        return senders.refresh(from, new Sender<>(), clock.in(validity.duration()));
    }

    private void pair(Sender<B> sender, B body, Companion companion, BiConsumer<B, Tlvs> described) {
        sender.unpaired = null;
        sender.early = null;
        sender.aloneSince = Time.NEVER;
        sender.extended = true;
        described.accept(body, companion.tlvs());
    }
}
