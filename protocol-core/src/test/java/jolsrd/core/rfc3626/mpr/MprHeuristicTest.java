package jolsrd.core.rfc3626.mpr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.message.Address;
import jolsrd.message.Willingness;
import org.junit.jupiter.api.Test;

class MprHeuristicTest {
    private static Address node(int number) {
        return Address.parse("10.0.0." + number);
    }

    private static MprCandidate candidate(int number, int willingness, int... covers) {
        return new MprCandidate(
                node(number),
                new Willingness(willingness),
                IntStream.of(covers).mapToObj(MprHeuristicTest::node).collect(Collectors.toSet()),
                covers.length);
    }

    @Test
    void aWillAlwaysNeighborIsSelectedEvenIfItCoversNothing() {
        assertThat(MprHeuristic.select(List.of(candidate(1, 7), candidate(2, 6)), 1))
                .containsExactly(node(1));
    }

    @Test
    void willingnessTakesPrecedenceOverReachability() {
        assertThat(MprHeuristic.select(List.of(candidate(1, 3, 11, 12), candidate(2, 6, 11), candidate(3, 6, 12)), 1))
                .containsExactlyInAnyOrder(node(2), node(3));
    }

    @Test
    void degreeBreaksATie() {
        assertThat(MprHeuristic.select(
                        List.of(candidate(1, 3, 11, 13), candidate(2, 3, 12), candidate(3, 3, 11, 12)), 1))
                .containsExactlyInAnyOrder(node(1), node(3));
    }

    @Test
    void anMprMadeRedundantByLaterOnesIsRemoved() {
        assertThat(MprHeuristic.select(List.of(candidate(1, 6, 11), candidate(2, 3, 11, 12), candidate(3, 3, 12)), 1))
                .containsExactly(node(2));
    }

    @Test
    void everyTwoHopNeighborHasTheRequiredCoverageAndNoMprIsRedundant() {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            int coverage = random.nextInt(1, 4);
            List<MprCandidate> all = IntStream.range(1, random.nextInt(2, 12))
                    .mapToObj(n -> candidate(
                            n,
                            random.nextInt(1, 7),
                            random.ints(random.nextInt(7), 100, 115).toArray()))
                    .toList();
            List<Address> chosen = MprHeuristic.select(all, coverage);
            List<MprCandidate> mprs =
                    all.stream().filter(each -> chosen.contains(each.address())).toList();
            for (int target = 100; target < 115; target++) {
                assertThat(countCovering(mprs, node(target)))
                        .isGreaterThanOrEqualTo(Math.min(coverage, countCovering(all, node(target))));
            }
            assertThat(mprs)
                    .allMatch(mpr -> mpr.covers().stream().anyMatch(target -> countCovering(mprs, target) <= coverage));
        }
    }

    private static long countCovering(List<MprCandidate> candidates, Address target) {
        return candidates.stream()
                .filter(each -> each.covers().contains(target))
                .count();
    }
}
