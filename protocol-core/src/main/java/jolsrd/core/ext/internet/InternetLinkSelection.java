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
    private static final Duration ATTEMPT = Duration.ofSeconds(20);

    /**
     * The time allowed for an attempt after a link has broken or the mesh has split. The two ends may notice that half
     * a minute apart.
     */
    private static final Duration LONG_ATTEMPT = Duration.ofSeconds(60);

    /**
     * The least time between attempts that we start. Each new link changes how many hops the others would save, so
     * links are opened one by one.
     */
    private static final Duration ATTEMPT_GAP = Duration.ofSeconds(2);

    private static final int MOST_ATTEMPTS = 4;

    private static final class Shortcut {
        /** The hops that the link saves, as measured before it came up. */
        private int saving;
        /** When to give up the attempt. It is {@code Time.NEVER} while the link is up and both ends want it. */
        private Time giveUp = Time.NEVER;

        private boolean hasWorked;

        boolean isUp() {
            return giveUp.equals(Time.NEVER);
        }
    }

    private final LocalNode node;
    private final Clock clock;
    private final TunnelRetryBackoff backoff;
    private final SortedMap<Address, Shortcut> chosen = new TreeMap<>();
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
    void startAfresh() {
        backoff.forgetAll();
    }

    /** Updates the choice of links. Returns when the next review is due if nothing changes before then. */
    Time review(Map<Address, UplinkNode> candidates) {
        backoff.forgetOutdated(candidates);
        chosen.keySet().retainAll(candidates.keySet());
        candidates.values().forEach(this::follow);
        while (up().count() > node.parameters().internetLinks().most()) {
            Address least = up().min(Comparator.comparingInt(each -> each.getValue().saving))
                    .orElseThrow()
                    .getKey();
            drop(requireNonNull(candidates.get(least)), false);
        }
        List<UplinkNode> open = candidates.values().stream()
                .filter(each -> !chosen.containsKey(each.address()) && !each.nearByRadio() && !each.linked())
                .sorted(Comparator.comparingInt((UplinkNode each) -> -each.saving())
                        .thenComparingInt(this::rankOfPair))
                .toList();
        Time next = Time.NEVER;
        for (UplinkNode peer : open) {
            boolean asked = peer.wantsUs() && peer.isReachable();
            Time from = backoff.mayTryFrom(peer).orLater(asked ? Time.EXPIRED : nextAttempt);
            if (!isWorthTrying(peer)) {
                continue;
            }
            if (clock.hasReached(from)) {
                attempt(peer);
                nextAttempt = clock.in(ATTEMPT_GAP);
            } else {
                next = next.orEarlier(from);
            }
        }
        return chosen.values().stream().map(each -> each.giveUp).reduce(next, Time::orEarlier);
    }

    private void follow(UplinkNode peer) {
        Shortcut shortcut = chosen.get(peer.address());
        if (shortcut == null) {
            if (peer.linked()
                    && peer.wantsUs()
                    && !peer.nearByRadio()
                    && clock.hasReached(backoff.mayTryFrom(peer))
                    && isWorthTrying(peer)) {
                attempt(peer);
            }
        } else if (peer.nearByRadio() || (shortcut.isUp() && !peer.wantsUs())) {
            drop(peer, false);
        } else if (peer.linked() && peer.wantsUs()) {
            shortcut.giveUp = Time.NEVER;
            shortcut.hasWorked = true;
            backoff.forget(peer.address());
        } else if (clock.hasReached(shortcut.giveUp)) {
            drop(peer, shortcut.hasWorked);
        } else {
            shortcut.giveUp = shortcut.giveUp.orEarlier(clock.in(LONG_ATTEMPT));
            shortcut.saving = peer.linked() ? shortcut.saving : peer.saving();
        }
    }

    /**
     * Whether to attempt a link to this peer. If we already have as many links as allowed, the new one must save at
     * least two hops more than one of them, which stays open until the new one works.
     */
    private boolean isWorthTrying(UplinkNode peer) {
        long attempts = chosen.size() - up().count();
        return attempts < MOST_ATTEMPTS
                && (chosen.size() < node.parameters().internetLinks().most()
                        || (attempts == 0 && up().anyMatch(each -> each.getValue().saving + 1 < peer.saving())));
    }

    private void attempt(UplinkNode peer) {
        Shortcut shortcut = new Shortcut();
        shortcut.saving = peer.saving();
        shortcut.giveUp = clock.in(peer.isReachable() ? ATTEMPT : LONG_ATTEMPT);
        chosen.put(peer.address(), shortcut);
    }

    private void drop(UplinkNode peer, boolean hasWorked) {
        chosen.remove(peer.address());
        backoff.add(peer, hasWorked);
    }

    private Stream<Map.Entry<Address, Shortcut>> up() {
        return chosen.entrySet().stream().filter(each -> each.getValue().isUp());
    }

    /**
     * Returns a tie-break for the pair of us and this peer. Both ends compute the same value from their public keys.
     */
    private int rankOfPair(UplinkNode peer) {
        return (node.readings().card().map(Card::publicKey).hashCode()
                        ^ peer.card().publicKey().hashCode())
                * 0x9e3779b9;
    }
}
