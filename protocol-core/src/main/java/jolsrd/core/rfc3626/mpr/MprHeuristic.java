package jolsrd.core.rfc3626.mpr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import jolsrd.message.Address;

/** Chooses one interface's MPRs: the heuristic of RFC 3626 §8.3.1, with the redundancy of §16.2. */
public final class MprHeuristic {
    /** A candidate, with how many nodes it would cover that are not covered yet. */
    public record Offer(MprCandidate candidate, long reachability, int position) {}

    /** The order of step 4.2: by willingness, then reachability, then degree. The greater offer is the better one. */
    public static final Comparator<Offer> STANDARD = Comparator.comparing(
                    (Offer offer) -> offer.candidate().willingness())
            .thenComparingLong(Offer::reachability)
            .thenComparingInt(offer -> offer.candidate().degree());

    private final List<MprCandidate> unselected;
    private final List<MprCandidate> selected = new ArrayList<>();

    /** How many more MPRs each two-hop neighbor in N2 needs. The number is negative if it has more than enough. */
    private final Map<Address, Integer> wanted = new HashMap<>();

    private MprHeuristic(List<MprCandidate> candidates) {
        this.unselected = new ArrayList<>(candidates);
    }

    /** Returns the standard order with an extra tie-break, which applies after reachability and before degree. */
    public static Comparator<Offer> breakingTiesBy(Comparator<Offer> tieBreak) {
        return Comparator.comparing((Offer offer) -> offer.candidate().willingness())
                .thenComparingLong(Offer::reachability)
                .thenComparing(tieBreak)
                .thenComparing(STANDARD);
    }

    /** Selects MPRs by the standard order. Ties go to the candidate that is listed first. */
    public static List<Address> select(List<MprCandidate> candidates, int coverage) {
        return select(candidates, coverage, STANDARD);
    }

    /** Selects MPRs by another order, which must never rank an offer higher when its reachability falls. */
    public static List<Address> select(List<MprCandidate> candidates, int coverage, Comparator<Offer> preference) {
        MprHeuristic heuristic = new MprHeuristic(candidates);
        heuristic.selectIndispensable(coverage);
        heuristic.selectUntilCovered(preference.thenComparingInt(offer -> -offer.position()));
        heuristic.dropRedundant();
        return heuristic.selected.stream().map(MprCandidate::address).toList();
    }

    /**
     * Steps 1 and 3: selects the candidates with willingness WILL_ALWAYS, and those that reach a two-hop neighbor which
     * has no more candidates than the coverage requires.
     */
    private void selectIndispensable(int coverage) {
        Map<Address, Integer> offers = new HashMap<>();
        unselected.forEach(candidate -> candidate.covers().forEach(target -> offers.merge(target, 1, Integer::sum)));
        offers.forEach((target, count) -> wanted.put(target, Math.min(count, coverage)));
        for (MprCandidate candidate : List.copyOf(unselected)) {
            if (candidate.willingness().isAlways()
                    || candidate.covers().stream().anyMatch(target -> offers.getOrDefault(target, 0) <= coverage)) {
                add(candidate);
            }
        }
    }

    /** Step 4: keeps selecting the best candidate until every two-hop neighbor is covered. */
    private void selectUntilCovered(Comparator<Offer> preference) {
        Queue<Offer> offers = new PriorityQueue<>(preference.reversed());
        unselected.forEach(candidate -> offers.add(new Offer(candidate, reachability(candidate), offers.size())));
        // Reachability can only fall. So if the first offer in the queue still has its recorded reachability, it is the
        // best of all, and the other offers need not be recounted.
        for (Offer best = offers.poll(); best != null; best = offers.poll()) {
            long now = reachability(best.candidate());
            if (now > 0 && now == best.reachability()) {
                add(best.candidate());
            } else if (now > 0) {
                offers.add(new Offer(best.candidate(), now, best.position()));
            }
        }
    }

    /** Step 5: removes the MPRs without which every two-hop neighbor is still covered, least willing first. */
    private void dropRedundant() {
        for (MprCandidate mpr : selected.stream()
                .sorted(Comparator.comparing(MprCandidate::willingness))
                .toList()) {
            if (!mpr.willingness().isAlways() && mpr.covers().stream().allMatch(target -> wanted(target) < 0)) {
                selected.remove(mpr);
                mpr.covers().forEach(target -> wanted.merge(target, 1, Integer::sum));
            }
        }
    }

    private long reachability(MprCandidate candidate) {
        return candidate.covers().stream().filter(target -> wanted(target) > 0).count();
    }

    private int wanted(Address target) {
        return wanted.getOrDefault(target, 0);
    }

    private void add(MprCandidate candidate) {
        unselected.remove(candidate);
        selected.add(candidate);
        candidate.covers().forEach(target -> wanted.merge(target, -1, Integer::sum));
    }
}
