package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.function.Consumer;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.metric.LinkRelevance;
import jolsrd.core.packet.Outbox;
import jolsrd.core.packet.TunnelFloodPolicy;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.EmissionSchedule;
import jolsrd.core.rfc3626.router.FloodListener;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.time.Time;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the topologies of neighbors in step, so that TCs can be rare. It archives flooded messages and processes the
 * copies that neighbors send. A copy with new content is passed on, which is how two meshes that meet learn each
 * other's topology.
 */
final class TopologySync implements FloodListener {
    /**
     * We raise our ANSN in answer to a copy at most this often. Otherwise two nodes with the same address would keep
     * raising their ANSNs in answer to each other.
     */
    private static final Duration SUPERSEDE_INTERVAL = Duration.ofSeconds(30);

    private final LocalNode node;
    private final Repositories sets;
    private final TcGenerator tcGenerator;
    private final TopologyArchive archive;
    private final DigestExchange digestExchange;
    private final TcLinkBreakDetector breakDetector;
    private @Nullable Address originatorOfCurrentCopies;
    private Time maySupersedeFrom = Time.EXPIRED;

    TopologySync(
            Repositories sets,
            AdaptiveNodeSet adaptiveNodes,
            Outbox outbox,
            TcGenerator tcGenerator,
            LinkRelevance relevance,
            AdaptiveTimers schedule,
            Consumer<LinkId> markUnanswered) {
        this.node = sets.node();
        this.sets = sets;
        this.tcGenerator = tcGenerator;
        this.archive = new TopologyArchive(node, adaptiveNodes, schedule.recentChanges());
        this.digestExchange = new DigestExchange(sets, adaptiveNodes, archive, outbox, relevance, schedule);
        this.breakDetector = new TcLinkBreakDetector(sets, adaptiveNodes, markUnanswered);
    }

    /** Returns the extension that exchanges digests with neighbors in HELLOs. */
    public TlvExtension digests() {
        return digestExchange;
    }

    public TunnelFloodPolicy tunnelFloodPolicy(EmissionSchedule schedule) {
        return new TunnelRepeatFilter(sets, tcGenerator, schedule, archive, digestExchange);
    }

    @Override
    public void flooded(Message message) {
        store(message);
        breakDetector.check(message);
    }

    private void store(Message message) {
        SequenceNumber ansn = message.originator().equals(node.mainAddress())
                ? tcGenerator.ansn()
                : sets.topology().ansnOf(message.originator());
        if (ansn != null) {
            archive.store(message, ansn);
        }
    }

    /** Handles copies. They bypass the duplicate set, where they would stop the original from being relayed. */
    @Override
    public boolean intercept(Neighbor sender, Message message, Consumer<Message> process) {
        if (!TopologyArchive.isCopy(message)) {
            return false;
        } else if (node.hasAddress(message.originator())) {
            supersedeOwnOldTc(message);
        } else if (hasNewContent(message)) {
            process.accept(message);
            flooded(message);
            forwardCopies(sender, message.originator());
        }
        if (TopologyArchive.ansnOfTc(message) != null && archive.contains(message)) {
            sender.symmetricLinks()
                    .forEach(link -> digestExchange.copySenderOn(link.on()).copyOverheard(message.originator()));
        }
        return true;
    }

    /**
     * Whether a copy has content that we lack. An originator's copies begin with its TC, whose ANSN shows whether the
     * messages that follow are current.
     */
    private boolean hasNewContent(Message copy) {
        SequenceNumber knownAnsn = sets.topology().ansnOf(copy.originator());
        SequenceNumber ansn = TopologyArchive.ansnOfTc(copy);
        if (ansn != null) {
            boolean current = knownAnsn == null || !knownAnsn.isNewerThan(ansn);
            originatorOfCurrentCopies = current ? copy.originator() : null;
            return current && !archive.hasFreshCopyOf(copy, ansn);
        }
        return knownAnsn != null
                && copy.originator().equals(originatorOfCurrentCopies)
                && !archive.hasFreshCopyOf(copy, knownAnsn);
    }

    /**
     * Passes new copies on if we are an MPR of their sender, as in flooding. A node that this misses will show the lack
     * in its digest.
     */
    private void forwardCopies(Neighbor sender, Address originator) {
        if (sender.isMprSelector() && archive.hasMessagesOf(originator)) {
            node.interfaces().stream()
                    .map(LocalInterface::id)
                    .filter(digestExchange::mayCopyTo)
                    .forEach(on -> digestExchange.copySenderOn(on).forward(originator));
        }
    }

    /**
     * Answers a copy of a TC that we sent before a restart, by sending a TC with a higher ANSN. Otherwise the old TC
     * would stay in force until it expires: in place of ours if its ANSN is higher, beside ours if the ANSN is the
     * same, and with any ANSN if we send no TC.
     */
    private void supersedeOwnOldTc(Message copy) {
        SequenceNumber ansn = TopologyArchive.ansnOfTc(copy);
        if (ansn == null || archive.contains(copy) || !node.clock().hasReached(maySupersedeFrom)) {
            return;
        }
        if (!tcGenerator.ansn().isNewerThan(ansn) || !tcGenerator.isHeldByOthers()) {
            maySupersedeFrom = node.clock().in(SUPERSEDE_INTERVAL);
            tcGenerator.supersede(ansn, copy.validity().duration());
        }
    }
}
