package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.local.LocalNode;
import jolsrd.core.packet.Outbox;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.TokenBucket;
import jolsrd.message.Address;
import jolsrd.message.Message;

/**
 * Broadcasts copies of archived messages on one interface. It sends one packet at a time, so that the archive of a
 * large mesh does not swamp the channel.
 */
final class CopySender {
    /** The pause between packets. Full packets at this rate take a sixth of a channel of 1 Mbit/s. */
    private static final Duration PACKET_GAP = Duration.ofMillis(60);

    private static final int BYTES_PER_PACKET = 1200;

    /** Nodes start sending after a random delay, so that one that overhears another's copies can drop its own. */
    private static final Duration START_JITTER = Duration.ofMillis(200);

    /**
     * What the airtime budget is charged for starting a backlog on a congested channel. It is a flat price, because
     * sending a large archive takes more airtime than that budget can hold.
     */
    private static final Duration BACKLOG_START_AIRTIME = Duration.ofMillis(10);

    /**
     * Backlogs have their own limit: this much airtime in one burst, and in the long run one part in
     * {@code BACKLOG_DUTY_CYCLE} of the time.
     */
    private static final Duration BACKLOG_BURST = Duration.ofSeconds(10);

    private static final int BACKLOG_DUTY_CYCLE = 200;

    private final LocalNode node;
    private final InterfaceId on;
    private final TopologyArchive archive;
    private final Outbox outbox;
    private final AirtimeBudget budget;
    private final BooleanSupplier isCongested;
    private final Clock.Timer timer;

    // These two sets hold the originators whose messages are to be copied, in the order of sending.
    private final Set<Address> toForward = new LinkedHashSet<>();
    private final Set<Address> toRepair = new LinkedHashSet<>();

    private final CopyBacklog backlog;
    private final TokenBucket backlogBudget;
    private AirtimePriority repairPriority = AirtimePriority.REPAIR;

    CopySender(
            LocalNode node,
            InterfaceId on,
            TopologyArchive archive,
            Outbox outbox,
            AirtimeBudget budget,
            BooleanSupplier isCongested) {
        this.node = node;
        this.on = on;
        this.archive = archive;
        this.outbox = outbox;
        this.budget = budget;
        this.isCongested = isCongested;
        this.backlog = new CopyBacklog(node.random());
        this.backlogBudget = new TokenBucket(node.clock());
        this.timer = node.clock().timer(this::sendNextPacket);
    }

    void forward(Address originator) {
        if (toForward.size() < Limit.NODES.most()) {
            toForward.add(originator);
        }
        timer.setIfEarlier(node.clock().in(new Jitter(node.random(), PACKET_GAP).next()));
    }

    /**
     * Queues copies for those of the originators that are due for repair, and sends them as far as the budget allows.
     * The neighbor's next HELLO will show what it still lacks.
     */
    void repair(List<Address> originators, AirtimePriority priority) {
        if (toRepair.addAll(originators.stream().filter(archive::isDueForRepair).toList())) {
            repairPriority = Collections.max(List.of(repairPriority, priority));
            timer.setIfEarlier(node.clock().in(new Jitter(node.random(), START_JITTER).next()));
        }
    }

    /** Sends whole buckets to a neighbor that lacks routes, each {@code sends} times. */
    void sendBuckets(Address neighbor, IntPredicate lacksBucket, int sends) {
        if (backlog.isEmpty()) {
            if (!tryStartBacklog()) {
                return;
            }
            timer.setIfEarlier(node.clock().in(new Jitter(node.random(), START_JITTER).next()));
        }
        backlog.replace(neighbor, lacksBucket, sends);
    }

    /**
     * On a channel with room, only the backlogs' own limit applies. A node with many weak links may spend its whole
     * airtime budget on HELLOs for minutes, and must not leave its neighbors without routes meanwhile.
     */
    private boolean tryStartBacklog() {
        if (!isCongested.getAsBoolean()) {
            return true;
        } else if (!budget.allows(AirtimePriority.MAJOR_NEWS)) {
            return false;
        }
        budget.spend(BACKLOG_START_AIRTIME);
        return true;
    }

    void cancelBacklogFor(Address neighbor) {
        backlog.cancel(neighbor);
    }

    /**
     * Notes that another node has just broadcast a copy of a TC that we hold. That copy was probably meant for the same
     * neighbor as ours, so we need not send it too.
     */
    void copyOverheard(Address originator) {
        toRepair.remove(originator);
        if (!backlog.isEmpty()) {
            // Buckets are sent whole, so hearing a bucket's first originator counts as hearing the whole bucket.
            int bucket = Digest.bucketOf(originator);
            if (archive.members(bucket, Digest.MOST_BUCKETS).indexOf(originator) == 0) {
                backlog.countAsSent(bucket);
            }
        }
    }

    private void sendNextPacket() {
        if (!budget.allows(repairPriority)) {
            toRepair.clear();
        }
        if (!node.clock().hasReached(backlogBudget.affordableAt(BACKLOG_BURST.multipliedBy(BACKLOG_DUTY_CYCLE)))) {
            backlog.clear();
        }
        int bytes = !toForward.isEmpty()
                ? sendFrom(toForward, unused -> {})
                : !backlog.isEmpty() ? sendBacklog() : sendRepairs();
        if (!toForward.isEmpty() || !backlog.isEmpty() || !toRepair.isEmpty()) {
            timer.set(node.clock().in(PACKET_GAP.multipliedBy(Math.max(1, bytes / BYTES_PER_PACKET))));
        } else {
            repairPriority = AirtimePriority.REPAIR;
        }
    }

    private int sendBacklog() {
        int bytes = 0;
        // Put each bucket into a packet only once, even if it is owed several times. Otherwise one lost packet would
        // lose all its repeats.
        BitSet sent = new BitSet();
        while (bytes < BYTES_PER_PACKET) {
            OptionalInt bucket = backlog.takeNext(each -> !sent.get(each));
            if (bucket.isEmpty()) {
                break;
            }
            sent.set(bucket.getAsInt());
            for (Address originator : archive.members(bucket.getAsInt(), Digest.MOST_BUCKETS)) {
                bytes += sendCopiesOf(originator);
            }
        }
        backlogBudget.spend(ChannelLoad.airtimeOf(bytes).multipliedBy(BACKLOG_DUTY_CYCLE));
        return bytes;
    }

    private int sendRepairs() {
        int bytes = sendFrom(toRepair, archive::markRepaired);
        if (bytes > 0) {
            budget.spend(ChannelLoad.airtimeOf(bytes));
        }
        return bytes;
    }

    private int sendFrom(Set<Address> queue, Consumer<Address> sent) {
        int bytes = 0;
        for (Iterator<Address> next = queue.iterator(); bytes < BYTES_PER_PACKET && next.hasNext(); next.remove()) {
            Address originator = next.next();
            bytes += sendCopiesOf(originator);
            sent.accept(originator);
        }
        return bytes;
    }

    private int sendCopiesOf(Address originator) {
        int bytes = 0;
        for (Message copy : archive.copiesOf(originator)) {
            outbox.sendUnchanged(on, copy);
            bytes += copy.size();
        }
        return bytes;
    }
}
