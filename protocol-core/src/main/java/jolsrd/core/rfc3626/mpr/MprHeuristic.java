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
    public record RatedCandidate(MprCandidate candidate, long reachability, int position) {}

    /**
     * The order of step 4.2: by willingness, then reachability, then degree. The greater candidate is the better one.
     */
    public static final Comparator<RatedCandidate> STANDARD_ORDER = Comparator.comparing(
                    (RatedCandidate rated) -> rated.candidate().willingness())
            .thenComparingLong(RatedCandidate::reachability)
            .thenComparingInt(rated -> rated.candidate().degree());

    private final List<MprCandidate> unselected;
    private final List<MprCandidate> selected = new ArrayList<>();

    /** How many more MPRs each two-hop neighbor in N2 needs. The number is negative if it has more than enough. */
    private final Map<Address, Integer> missingCoverage = new HashMap<>();

    private MprHeuristic(List<MprCandidate> candidates) {
        this.unselected = new ArrayList<>(candidates);
    }

    /** Returns the standard order with an extra tie-break, which applies after reachability and before degree. */
    public static Comparator<RatedCandidate> breakingTiesBy(Comparator<RatedCandidate> tieBreak) {
        return Comparator.comparing((RatedCandidate rated) -> rated.candidate().willingness())
                .thenComparingLong(RatedCandidate::reachability)
                .thenComparing(tieBreak)
                .thenComparing(STANDARD_ORDER);
    }

    /** Selects MPRs by the standard order. Ties go to the candidate that is listed first. */
    public static List<Address> select(List<MprCandidate> candidates, int coverage) {
        return select(candidates, coverage, STANDARD_ORDER);
    }

    /** Selects MPRs by another order, which must never rank a candidate higher when its reachability falls. */
    public static List<Address> select(
            List<MprCandidate> candidates, int coverage, Comparator<RatedCandidate> preference) {
        MprHeuristic heuristic = new MprHeuristic(candidates);
        heuristic.selectIndispensable(coverage);
        heuristic.selectUntilCovered(preference.thenComparingInt(rated -> -rated.position()));
        heuristic.dropRedundant();
        return heuristic.selected.stream().map(MprCandidate::address).toList();
    }

    /**
     * Steps 1 and 3: selects the candidates with willingness WILL_ALWAYS, and those that reach a two-hop neighbor which
     * has no more candidates than the coverage requires.
     */
    private void selectIndispensable(int coverage) {
        Map<Address, Integer> candidateCounts = new HashMap<>();
        unselected.forEach(
                candidate -> candidate.covers().forEach(target -> candidateCounts.merge(target, 1, Integer::sum)));
        candidateCounts.forEach((target, count) -> missingCoverage.put(target, Math.min(count, coverage)));
        for (MprCandidate candidate : List.copyOf(unselected)) {
            if (candidate.willingness().isAlways()
                    || candidate.covers().stream()
                            .anyMatch(target -> candidateCounts.getOrDefault(target, 0) <= coverage)) {
                add(candidate);
            }
        }
    }

    /** Step 4: keeps selecting the best candidate until every two-hop neighbor is covered. */
    private void selectUntilCovered(Comparator<RatedCandidate> preference) {
        Queue<RatedCandidate> queue = new PriorityQueue<>(preference.reversed());
        unselected.forEach(
                candidate -> queue.add(new RatedCandidate(candidate, reachability(candidate), queue.size())));
        // Reachability can only fall. So if the first candidate in the queue still has its recorded reachability, it is
        // the best of all, and the others need not be recounted.
        for (RatedCandidate best = queue.poll(); best != null; best = queue.poll()) {
            long reachability = reachability(best.candidate());
            if (reachability > 0 && reachability == best.reachability()) {
                add(best.candidate());
            } else if (reachability > 0) {
                queue.add(new RatedCandidate(best.candidate(), reachability, best.position()));
            }
        }
    }

    /** Step 5: removes the MPRs without which every two-hop neighbor is still covered, least willing first. */
    private void dropRedundant() {
        for (MprCandidate mpr : selected.stream()
                .sorted(Comparator.comparing(MprCandidate::willingness))
                .toList()) {
            if (!mpr.willingness().isAlways()
                    && mpr.covers().stream().allMatch(target -> missingCoverage(target) < 0)) {
                selected.remove(mpr);
                mpr.covers().forEach(target -> missingCoverage.merge(target, 1, Integer::sum));
            }
        }
    }

    private long reachability(MprCandidate candidate) {
        return candidate.covers().stream()
                .filter(target -> missingCoverage(target) > 0)
                .count();
    }

    private int missingCoverage(Address target) {
        return missingCoverage.getOrDefault(target, 0);
    }

    private void add(MprCandidate candidate) {
        unselected.remove(candidate);
        selected.add(candidate);
        candidate.covers().forEach(target -> missingCoverage.merge(target, -1, Integer::sum));
    }
}
