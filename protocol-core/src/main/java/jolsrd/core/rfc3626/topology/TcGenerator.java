package jolsrd.core.rfc3626.topology;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import jolsrd.core.Cost;
import jolsrd.core.local.Declarations;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Timing;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.time.ChangeLevel;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** Keeps the advertised neighbor set and makes TCs from it (RFC 3626 §9.2 and §9.3). */
public final class TcGenerator {
    /** Everything that one ANSN covers. A change in any of these parts raises the ANSN. */
    private record Content(Map<Address, Cost> neighbors, Declarations declarations, List<?> supplementContent) {}

    private final LocalNode node;
    private final NeighborSet neighbors;
    private final Predicate<Neighbor> isAdvertised;
    private final List<TcSupplement> supplements;
    private Content last = new Content(Map.of(), Declarations.NONE, List.of());
    private SequenceNumber ansn;
    private Time ansnChangedAt = Time.EXPIRED;
    private Time heldByOthersUntil = Time.EXPIRED;
    private AdvertisingPolicy advertising = AdvertisingPolicy.ALL_LINKS;
    private int addedNeighborCount;
    private boolean newAnsnRequested;

    public TcGenerator(
            LocalNode node,
            NeighborSet neighbors,
            Predicate<Neighbor> isAdvertised,
            List<TcSupplement> supplements,
            SequenceNumber lastAnsn) {
        this.node = node;
        this.neighbors = neighbors;
        this.isAdvertised = isAdvertised;
        this.supplements = supplements;
        // Advance the ANSN, because other nodes may still hold what we advertised under the last one before a restart.
        this.ansn = lastAnsn.next();
    }

    public void setAdvertisingPolicy(AdvertisingPolicy value) {
        advertising = value;
    }

    public SequenceNumber ansn() {
        return ansn;
    }

    /** When the ANSN last changed. */
    public Time ansnChangedAt() {
        return ansnChangedAt;
    }

    /**
     * Makes our next TC replace one that other nodes hold in our name with the ANSN {@code theirs}. The next TC gets a
     * newer ANSN, and is sent even if it lists no neighbor.
     */
    public void supersede(SequenceNumber theirs, Duration validity) {
        if (theirs.isNewerThan(ansn)) {
            ansn = theirs;
        }
        heldByOthersUntil =
                Collections.max(List.of(heldByOthersUntil, node.clock().in(validity)));
        requestNewAnsn();
    }

    /** Gives the next TC a new ANSN, even if the content that this class tracks has not changed. */
    public void requestNewAnsn() {
        newAnsnRequested = true;
        node.notifyContentChanged();
    }

    public ChangeLevel pendingChangeLevel() {
        Content content = currentContent();
        if (newAnsnRequested
                || !content.supplementContent().equals(last.supplementContent())
                || !content.declarations().equals(last.declarations())) {
            return ChangeLevel.MAJOR;
        }
        List<ChangeLevel> levels = new ArrayList<>(List.of(ChangeLevel.NONE));
        content.neighbors().forEach((address, cost) -> {
            Cost before = last.neighbors().get(address);
            Link link = requireNonNull(neighbors.find(address)).bestLink();
            if (before == null) {
                levels.add(advertising.rateNewLink(link));
            } else if (!cost.equals(before)) {
                levels.add(advertising.rateCostChange(link, before));
            }
        });
        last.neighbors().forEach((address, cost) -> {
            if (!content.neighbors().containsKey(address)) {
                levels.add(advertising.rateLostLink(address, cost));
            }
        });
        return Collections.max(levels);
    }

    /** Returns the next TC, or empty if there is nothing to advertise and no earlier advertisement to withdraw. */
    public Optional<Tc> generate(Duration validity) {
        Content content = currentContent();
        addedNeighborCount = (int) content.neighbors().keySet().stream()
                .filter(each -> !last.neighbors().containsKey(each))
                .count();
        if (newAnsnRequested || !content.equals(last)) {
            newAnsnRequested = false;
            last = content;
            ansn = ansn.next();
            ansnChangedAt = node.clock().now();
        }
        // With adaptive timers, neighbors pass on copies of MID and HNA messages under their originator's ANSN. So a
        // node that sends such messages needs a TC, even one that lists no neighbor.
        boolean copiesNeedAnsn = node.parameters().timing() == Timing.ADAPTIVE
                && !content.declarations().equals(Declarations.NONE);
        if (!content.neighbors().isEmpty() || !content.supplementContent().isEmpty() || copiesNeedAnsn) {
            heldByOthersUntil = node.clock().in(validity);
        }
        return isHeldByOthers()
                ? Optional.of(new Tc(ansn, List.copyOf(content.neighbors().keySet())))
                : Optional.empty();
    }

    /** Returns how many neighbors the last TC listed that the TC before it did not. */
    public int addedNeighborCount() {
        return addedNeighborCount;
    }

    /** Returns the ANSN for a final, empty TC at shutdown, or empty if there is no advertisement to withdraw. */
    public Optional<SequenceNumber> goodbyeAnsn() {
        ansn = ansn.next();
        return isHeldByOthers() ? Optional.of(ansn) : Optional.empty();
    }

    public boolean isHeldByOthers() {
        return !node.clock().hasReached(heldByOthersUntil);
    }

    private Content currentContent() {
        Map<Address, Cost> advertised = new TreeMap<>();
        for (Neighbor neighbor : neighbors.symmetric()) {
            if (isAdvertised.test(neighbor)
                    && neighbor.bestLink().cost().isFinite()
                    && advertising.isWorthListing(neighbor.bestLink())) {
                advertised.put(neighbor.address(), neighbor.bestLink().cost());
            }
        }
        return new Content(
                advertised,
                Declarations.of(node),
                supplements.stream().flatMap(each -> each.content().stream()).toList());
    }
}
