package jolsrd.core.adaptive;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import jolsrd.core.dialect.OlsrdHints;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Companion;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Vtime;
import org.jspecify.annotations.Nullable;

/** Each node's messages of its current ANSN, kept so that they can be handed to a neighbor that lacks them. */
final class Archive {
    /** Messages this close to expiry count as missing, so that a fresher copy is fetched before a route is lost. */
    static final Duration MARGIN = Duration.ofSeconds(60);

    /** What a node holds, in six bytes. */
    record Digest(int nodes, int sum) {}

    private static final class Held {
        private final Message message;
        private long until;

        Held(Message message) {
            this.message = message;
        }
    }

    private record Shelf(SequenceNumber ansn, List<Held> messages) {}

    private final Clock clock;
    private final ExpiringMap<Address, Shelf> shelves;

    Archive(Clock clock) {
        this.clock = clock;
        this.shelves = new ExpiringMap<>(clock);
    }

    /** {@code ansn} is the originator's current one. */
    void store(Message message, SequenceNumber ansn) {
        Shelf shelf = shelves.get(message.originator());
        if (shelf != null && !shelf.ansn().equals(ansn)) {
            shelves.remove(message.originator());
        }
        Duration validity = message.validity().duration();
        if (validity.compareTo(MARGIN) > 0 && belongs(message, ansn)) {
            shelf = shelves.refresh(message.originator(), new Shelf(ansn, new ArrayList<>(2)), clock.in(validity));
            Held held = find(shelf, message.body());
            if (held == null) {
                held = new Held(message);
                shelf.messages().add(held);
            }
            held.until = clock.in(validity).nanos();
        }
    }

    private static boolean belongs(Message message, SequenceNumber ansn) {
        Body body = message.body();
        return (body instanceof Tc tc && tc.ansn().equals(ansn) && !OlsrdHints.isNudge(message))
                || (body instanceof Companion companion && companion.ansn().equals(ansn))
                || body instanceof Mid
                || body instanceof Hna;
    }

    private static @Nullable Held find(Shelf shelf, Body body) {
        for (Held held : shelf.messages()) {
            if (held.message.body().equals(body)) {
                return held;
            }
        }
        return null;
    }

    /** Whether we hold the same under this ANSN, for nearly as long. */
    boolean has(Message message, SequenceNumber ansn) {
        Shelf shelf = shelves.get(message.originator());
        Held held = shelf == null || !shelf.ansn().equals(ansn) ? null : find(shelf, message.body());
        return held != null
                && remaining(held).compareTo(MARGIN) > 0
                && remaining(held).plus(MARGIN).compareTo(message.validity().duration()) > 0;
    }

    /** An originator's messages as they are handed over: for one hop, with the validity that remains. */
    List<Message> copiesFrom(Address originator) {
        return fresh(originator)
                .map(held -> new Message(
                        Vtime.atMost(remaining(held)),
                        originator,
                        1,
                        Message.MAX_TTL,
                        held.message.sequence(),
                        held.message.body()))
                .toList();
    }

    static boolean isCopy(Message message) {
        return message.ttl() == 1 && message.hopCount() == Message.MAX_TTL;
    }

    Digest digest(List<Address> originators) {
        int nodes = 0;
        int sum = 0;
        for (Address originator : originators) {
            long count = fresh(originator).count();
            if (count > 0) {
                int ansn = requireNonNull(shelves.get(originator)).ansn().value();
                CRC32 crc = new CRC32();
                crc.update(originator.bytes());
                crc.update(new byte[] {(byte) (ansn >> 8), (byte) ansn, (byte) count});
                sum += (int) crc.getValue();
                nodes++;
            }
        }
        return new Digest(Math.min(nodes, Character.MAX_VALUE), sum);
    }

    private Stream<Held> fresh(Address originator) {
        Shelf shelf = shelves.get(originator);
        long limit = clock.in(MARGIN).nanos();
        return shelf == null ? Stream.empty() : shelf.messages().stream().filter(held -> held.until > limit);
    }

    private Duration remaining(Held held) {
        return new Time(held.until).since(clock.now());
    }
}
