package jolsrd.core.adaptive;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import jolsrd.core.InterfaceId;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.link.Link;
import jolsrd.core.link.LinkId;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.node.LocalNode;
import jolsrd.core.repository.Repositories;
import jolsrd.core.seam.Extension;
import jolsrd.core.seam.FloodListener;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.core.topology.TcGenerator;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import org.jspecify.annotations.Nullable;

/**
 * Keeps neighbors' topologies alike, so that TCs can be rare.
 *
 * <p>Each HELLO carries a digest of what its sender holds. A neighbor that knows far fewer nodes, or that differs from
 * us in the same way twice, is sent copies of everything; a flood in progress makes digests differ only once. What is
 * new in a copy is passed on, which is how two meshes that meet learn each other.
 */
public final class HandOver implements Extension, FloodListener {
    private static final int DIGEST = 7;
    private static final int DIGEST_BYTES = 6;
    private static final int DIFFERENCES_KEPT = 3;

    /** Two nodes with one address must not outbid each other without end. */
    private static final Duration OUTBID_INTERVAL = Duration.ofSeconds(30);

    private final LocalNode node;
    private final Repositories sets;
    private final Census census;
    private final Outbox outbox;
    private final TcGenerator tcs;
    private final Consumer<Message> process;
    private final Archive archive;
    private final FarEnd farEnd;
    private final Map<InterfaceId, CopySender> senders = new HashMap<>();
    private final ExpiringMap<LinkId, Deque<Integer>> differences;
    private @Nullable Address currentInCopies;
    private Time mayOutbidFrom = Time.EXPIRED;

    public HandOver(Repositories sets, Census census, Outbox outbox, TcGenerator tcs, Consumer<Message> process) {
        this.node = sets.node();
        this.sets = sets;
        this.census = census;
        this.outbox = outbox;
        this.tcs = tcs;
        this.process = process;
        this.archive = new Archive(node.clock());
        this.farEnd = new FarEnd(sets, census);
        this.differences = new ExpiringMap<>(node.clock());
    }

    @Override
    public void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {
        Archive.Digest ours = archive.digest(census.members());
        out.add(DIGEST, DIGEST_BYTES).putChar((char) ours.nodes()).putInt(ours.sum());
    }

    @Override
    public void helloDescribed(Link link, Hello part, Tlvs values) {
        ByteBuffer value = values.find(DIGEST, DIGEST_BYTES).orElse(null);
        // Until the link is symmetric at its end too, the neighbor would drop the copies.
        if (value == null || !link.isConfirmed() || !mayCopyTo(link.on())) {
            return;
        }
        Archive.Digest theirs = new Archive.Digest(value.getChar(), value.getInt());
        List<Address> members = census.members();
        Archive.Digest ours = archive.digest(members);
        int difference = ours.sum() - theirs.sum();
        Deque<Integer> earlier =
                differences.refresh(link.id(), new ArrayDeque<>(), node.clock().in(link.validFor()));
        if (difference == 0) {
            earlier.clear();
            sender(link.on()).satisfied(link.address());
        } else if (earlier.contains(difference) || 2 * theirs.nodes() + 1 < ours.nodes()) {
            sender(link.on()).sendAll(link.address(), members);
        } else {
            earlier.add(difference);
        }
        if (earlier.size() > DIFFERENCES_KEPT) {
            earlier.remove();
        }
    }

    /** olsrd would take an old message for a sign that its originator has restarted. */
    private boolean mayCopyTo(InterfaceId on) {
        return sets.links().on(on).stream().allMatch(link -> !link.isSymmetric() || census.isAdaptive(link.neighbor()));
    }

    private CopySender sender(InterfaceId on) {
        senders.keySet().removeIf(id -> node.interfaceWith(id) == null);
        return senders.computeIfAbsent(on, id -> new CopySender(node, id, archive, outbox));
    }

    @Override
    public void flooded(Message message) {
        store(message);
        farEnd.flooded(message);
    }

    private void store(Message message) {
        SequenceNumber ansn = message.originator().equals(node.mainAddress())
                ? tcs.ansn()
                : sets.topology().ansnOf(message.originator());
        if (ansn != null) {
            archive.store(message, ansn);
        }
    }

    /** Copies bypass the duplicate set, where they would stop the original from being relayed. */
    @Override
    public boolean intercept(Neighbor sender, Message message) {
        if (!Archive.isCopy(message)) {
            return false;
        } else if (node.hasAddress(message.originator())) {
            outbid(message);
        } else if (isNews(message)) {
            process.accept(message);
            store(message);
            passOn(sender, message.originator());
        }
        return true;
    }

    /** An originator's copies begin with its TC, which shows whether those that follow are current. */
    private boolean isNews(Message copy) {
        SequenceNumber held = sets.topology().ansnOf(copy.originator());
        if (copy.body() instanceof Tc tc) {
            boolean current = held == null || !held.isNewerThan(tc.ansn());
            currentInCopies = current ? copy.originator() : null;
            return current && !archive.has(copy, tc.ansn());
        }
        return held != null && copy.originator().equals(currentInCopies) && !archive.has(copy, held);
    }

    private void passOn(Neighbor sender, Address originator) {
        Set<Address> heardItToo = sets.neighbors().reachedThrough(sender).keySet();
        sets.links().all().stream()
                .filter(link -> link.isSymmetric()
                        && !link.neighbor().equals(sender.address())
                        && !heardItToo.contains(link.neighbor()))
                .map(Link::on)
                .distinct()
                .filter(this::mayCopyTo)
                .forEach(on -> sender(on).passOn(originator));
    }

    /** A predecessor's TC with a higher ANSN would win over ours for as long as it is valid. */
    private void outbid(Message copy) {
        if (copy.body() instanceof Tc tc
                && tc.ansn().isNewerThan(tcs.ansn())
                && node.clock().hasReached(mayOutbidFrom)) {
            mayOutbidFrom = node.clock().in(OUTBID_INTERVAL);
            tcs.continueAfter(tc.ansn());
            census.requestTc();
        }
    }
}
