package jolsrd.core.ext.internet;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Card;

/**
 * Chooses the Internet links that save the most hops.
 *
 * <p>Both ends must open a tunnel, to get through their NATs. So a node names the peer that it wants in its IA, and the
 * peer agrees by naming that node in its own. IAs cannot cross a split in the mesh. Each side then sorts the uplink
 * nodes that it last knew in the same way, so both pick the same pair.
 */
final class InternetLinkSelection {
    private static final Duration ATTEMPT_TIMEOUT = Duration.ofSeconds(20);

    /**
     * The time allowed for an attempt after a link has broken or the mesh has split. The two ends may notice that half
     * a minute apart.
     */
    private static final Duration LONG_ATTEMPT_TIMEOUT = Duration.ofSeconds(60);

    /**
     * The least time between attempts that we start. Each new link changes how many hops the others would save, so
     * links are opened one by one.
     */
    private static final Duration ATTEMPT_GAP = Duration.ofSeconds(2);

    private static final int MOST_ATTEMPTS = 4;

    private static final class ChosenLink {
        /** The hops that the link saves, as measured before it came up. */
        private int hopsSaved;
        /** When to give up the attempt. It is {@code Time.NEVER} while the link is up and both ends want it. */
        private Time attemptDeadline = Time.NEVER;

        private boolean hasWorked;

        boolean isUp() {
            return attemptDeadline.equals(Time.NEVER);
        }
    }

    private final LocalNode node;
    private final Clock clock;
    private final TunnelRetryBackoff backoff;
    private final SortedMap<Address, ChosenLink> chosen = new TreeMap<>();
    private Time nextAttempt = Time.EXPIRED;

    InternetLinkSelection(LocalNode node) {
        this.node = node;
        this.clock = node.clock();
        this.backoff = new TunnelRetryBackoff(clock);
    }

    Set<Address> chosen() {
        return chosen.keySet();
    }

    /** Forgets all failed attempts. This is called when our own endpoint has changed. */
    void forgetFailures() {
        backoff.forgetAll();
    }

    /** Updates the choice of links. Returns when the next review is due if nothing changes before then. */
    Time review(Map<Address, UplinkNode> candidates) {
        backoff.forgetOutdated(candidates);
        chosen.keySet().retainAll(candidates.keySet());
        candidates.values().forEach(this::updateLinkTo);
        while (establishedLinks().count() > node.parameters().internetLinks().most()) {
            Address leastUseful = establishedLinks()
                    .min(Comparator.comparingInt(each -> each.getValue().hopsSaved))
                    .orElseThrow()
                    .getKey();
            drop(requireNonNull(candidates.get(leastUseful)), false);
        }
        List<UplinkNode> unlinkedPeers = candidates.values().stream()
                .filter(each ->
                        !chosen.containsKey(each.address()) && !each.hasGoodRadioLink() && !each.hasInternetLink())
                .sorted(Comparator.comparingInt((UplinkNode each) -> -each.hopsSaved())
                        .thenComparingInt(this::pairTieBreak))
                .toList();
        Time next = Time.NEVER;
        for (UplinkNode peer : unlinkedPeers) {
            boolean asked = peer.requestsLink() && peer.isReachable();
            Time from = backoff.mayTryFrom(peer).orLater(asked ? Time.EXPIRED : nextAttempt);
            if (!isWorthTrying(peer)) {
                continue;
            }
            if (clock.hasReached(from)) {
                startAttempt(peer);
                nextAttempt = clock.in(ATTEMPT_GAP);
            } else {
                next = next.orEarlier(from);
            }
        }
        return chosen.values().stream().map(each -> each.attemptDeadline).reduce(next, Time::orEarlier);
    }

    private void updateLinkTo(UplinkNode peer) {
        ChosenLink link = chosen.get(peer.address());
        if (link == null) {
            if (peer.hasInternetLink()
                    && peer.requestsLink()
                    && !peer.hasGoodRadioLink()
                    && clock.hasReached(backoff.mayTryFrom(peer))
                    && isWorthTrying(peer)) {
                startAttempt(peer);
            }
        } else if (peer.hasGoodRadioLink() || (link.isUp() && !peer.requestsLink())) {
            drop(peer, false);
        } else if (peer.hasInternetLink() && peer.requestsLink()) {
            link.attemptDeadline = Time.NEVER;
            link.hasWorked = true;
            backoff.forget(peer.address());
        } else if (clock.hasReached(link.attemptDeadline)) {
            drop(peer, link.hasWorked);
        } else {
            link.attemptDeadline = link.attemptDeadline.orEarlier(clock.in(LONG_ATTEMPT_TIMEOUT));
            link.hopsSaved = peer.hasInternetLink() ? link.hopsSaved : peer.hopsSaved();
        }
    }

    /**
     * Whether to attempt a link to this peer. If we already have as many links as allowed, the new one must save at
     * least two hops more than one of them, which stays open until the new one works.
     */
    private boolean isWorthTrying(UplinkNode peer) {
        long attempts = chosen.size() - establishedLinks().count();
        return attempts < MOST_ATTEMPTS
                && (chosen.size() < node.parameters().internetLinks().most()
                        || (attempts == 0
                                && establishedLinks()
                                        .anyMatch(each -> each.getValue().hopsSaved + 1 < peer.hopsSaved())));
    }

    private void startAttempt(UplinkNode peer) {
        ChosenLink link = new ChosenLink();
        link.hopsSaved = peer.hopsSaved();
        link.attemptDeadline = clock.in(peer.isReachable() ? ATTEMPT_TIMEOUT : LONG_ATTEMPT_TIMEOUT);
        chosen.put(peer.address(), link);
    }

    private void drop(UplinkNode peer, boolean hasWorked) {
        chosen.remove(peer.address());
        backoff.recordFailure(peer, hasWorked);
    }

    private Stream<Map.Entry<Address, ChosenLink>> establishedLinks() {
        return chosen.entrySet().stream().filter(each -> each.getValue().isUp());
    }

    /**
     * Returns a tie-break for the pair of us and this peer. Both ends compute the same value from their public keys.
     */
    private int pairTieBreak(UplinkNode peer) {
        return (node.readings().card().map(Card::publicKey).hashCode()
                        ^ peer.card().publicKey().hashCode())
                * 0x9e3779b9;
    }
}
