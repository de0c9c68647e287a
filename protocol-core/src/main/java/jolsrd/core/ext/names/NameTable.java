package jolsrd.core.ext.names;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.Limit;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.limit.Limits;
import jolsrd.core.limit.Quota;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Names;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;

/** What each other node has announced. A node sends all its names in one message, so each replaces the one before. */
final class NameTable {
    /** A message may be overtaken by a later one for this long. After that, a lower number means a restart. */
    private static final Duration REORDERING_TIME = Duration.ofSeconds(3);

    /** Two nodes receive the same message at slightly different times, and so hold it for different times. */
    private static final Duration FLOODING_TIME = Duration.ofSeconds(2);

    /** The estimated heap memory for an originator, and for each of its items apart from the text. */
    private static final int ORIGINATOR_BYTES = 384;

    private static final int ITEM_BYTES = 112;

    private final Clock clock;
    private final Quota memory;
    private final Map<Address, Integer> memoryUsed = new HashMap<>();
    private final ExpiringMap<Address, Names> names;
    private final ExpiringMap<Address, SequenceNumber> recentSequences;

    NameTable(LocalNode node) {
        this.clock = node.clock();
        this.memory = node.limits().quota(Limit.NAME_BYTES);
        this.names = node.limits().newPerNodeTable(this::releaseIfRemoved);
        this.recentSequences = new ExpiringMap<>(clock, Limits.atMost(Limit.NODES.most()));
    }

    /** Stores the content of a flooded message, and returns whether it did. */
    boolean storeFlooded(Message message, Names content) {
        SequenceNumber recent = recentSequences.get(message.originator());
        if (recent != null && recent.isNewerThan(message.sequence())) {
            return false;
        }
        recentSequences.put(message.originator(), message.sequence(), clock.in(REORDERING_TIME));
        return store(message.originator(), content, message.validity().duration());
    }

    /**
     * Stores a neighbor's copy if it comes from a later message than what we hold, which shows in its lasting longer.
     * Sequence numbers could not show that, because they may wrap around several times within a validity.
     */
    boolean storeCopy(Address originator, Names content, Duration validFor) {
        Duration kept = Collections.min(List.of(validFor, Vtime.LONGEST.duration()));
        return kept.compareTo(validFor(originator).plus(FLOODING_TIME)) > 0 && store(originator, content, kept);
    }

    private boolean store(Address originator, Names content, Duration validity) {
        int needed = memoryOf(content);
        // A negative amount always fits, and gives back what the old content took beyond the new.
        if (!memory.tryTake(needed - memoryUsed.getOrDefault(originator, 0))) {
            return false;
        }
        memoryUsed.put(originator, needed);
        names.put(originator, content, clock.in(validity));
        releaseIfRemoved(originator);
        return names.contains(originator);
    }

    private void releaseIfRemoved(Address originator) {
        if (!names.contains(originator)) {
            memory.release(memoryUsed.getOrDefault(originator, 0));
            memoryUsed.remove(originator);
        }
    }

    private static int memoryOf(Names content) {
        return ORIGINATOR_BYTES
                + content.hosts().stream()
                        .mapToInt(host -> ITEM_BYTES + host.name().length())
                        .sum()
                + content.services().stream()
                        .mapToInt(service -> ITEM_BYTES + 2 * service.text().length())
                        .sum()
                + ITEM_BYTES
                        * (content.dnsServers().size() + (content.location().isPresent() ? 1 : 0));
    }

    Duration validFor(Address originator) {
        return names.validFor(originator);
    }

    Optional<NameEntry> find(Address originator) {
        return Optional.ofNullable(names.get(originator))
                .map(content -> new NameEntry(originator, content, validFor(originator)));
    }

    List<NameEntry> entries() {
        return names.keys().stream().flatMap(each -> find(each).stream()).toList();
    }
}
