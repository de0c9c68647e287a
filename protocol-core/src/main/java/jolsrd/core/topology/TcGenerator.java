package jolsrd.core.topology;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import jolsrd.core.Cost;
import jolsrd.core.association.Declarations;
import jolsrd.core.mpr.MprSet;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.neighbor.NeighborSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.News;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** Keeps the advertised neighbor set and makes TCs from it (RFC 3626 §9.2 and §9.3). */
public final class TcGenerator {
    /** Everything that an ANSN stands for. */
    private record Content(Map<Address, Cost> neighbors, Declarations declarations) {}

    private final LocalNode node;
    private final NeighborSet neighbors;
    private final MprSet mprs;
    private Content last = new Content(Map.of(), Declarations.NONE);
    private SequenceNumber ansn;
    private Time heldByOthersUntil = Time.EXPIRED;
    private int added;
    private boolean renewed;

    public TcGenerator(LocalNode node, NeighborSet neighbors, MprSet mprs, SequenceNumber lastAnsn) {
        this.node = node;
        this.neighbors = neighbors;
        this.mprs = mprs;
        // A step, since others may still hold what our predecessor advertised under its last number.
        this.ansn = lastAnsn.next();
    }

    public SequenceNumber ansn() {
        return ansn;
    }

    /** Others hold a TC of ours under this number, so the next must have a newer one. */
    public void continueAfter(SequenceNumber theirs) {
        ansn = theirs;
        renew();
    }

    /** Something else that the ANSN stands for has changed. */
    public void renew() {
        renewed = true;
        node.adviseNews();
    }

    public News news() {
        Content content = current();
        if (renewed
                || !content.neighbors().keySet().equals(last.neighbors().keySet())
                || !content.declarations().equals(last.declarations())) {
            return News.MAJOR;
        }
        return content.equals(last) ? News.NONE : News.MINOR;
    }

    /** Empty when there is nothing to advertise, and nothing advertised earlier to take back. */
    public Optional<Tc> generate(Duration validity) {
        Content content = current();
        added = (int) content.neighbors().keySet().stream()
                .filter(each -> !last.neighbors().containsKey(each))
                .count();
        if (renewed || !content.equals(last)) {
            renewed = false;
            last = content;
            ansn = ansn.next();
        }
        if (!content.neighbors().isEmpty()) {
            heldByOthersUntil = node.clock().in(validity);
        }
        return isHeldByOthers()
                ? Optional.of(new Tc(ansn, List.copyOf(content.neighbors().keySet())))
                : Optional.empty();
    }

    /** How many neighbors the last TC was the first to list. */
    public int added() {
        return added;
    }

    /** The number for a last, empty TC, if there is anything for it to take back. */
    public Optional<SequenceNumber> farewell() {
        ansn = ansn.next();
        return isHeldByOthers() ? Optional.of(ansn) : Optional.empty();
    }

    private boolean isHeldByOthers() {
        return !node.clock().hasReached(heldByOthersUntil);
    }

    private Content current() {
        Map<Address, Cost> advertised = new TreeMap<>();
        for (Neighbor neighbor : neighbors.symmetric()) {
            if (isAdvertised(neighbor) && neighbor.bestLink().cost().isFinite()) {
                advertised.put(neighbor.address(), neighbor.bestLink().cost());
            }
        }
        return new Content(advertised, Declarations.of(node));
    }

    /** §15.1. */
    private boolean isAdvertised(Neighbor neighbor) {
        return switch (node.parameters().tcRedundancy()) {
            case SELECTORS -> neighbor.isMprSelector();
            case RELAYS -> neighbor.isMprSelector() || mprs.addresses().contains(neighbor.address());
            case ALL -> true;
        };
    }
}
