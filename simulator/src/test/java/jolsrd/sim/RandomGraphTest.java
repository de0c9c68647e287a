package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import jolsrd.core.Numbering;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomGraphTest {
    static LongStream seeds() {
        return Seeds.upTo(300);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void afterLossMovementAndRestartsRelaysCoverAndRoutesAreShortest(long seed) {
        Parameters adaptive =
                Parameters.RFC_3626.toBuilder().timing(Timing.ADAPTIVE).build();
        // A third of the graphs have fixed timers, a third adaptive ones, and a third both.
        RandomField field = new RandomField(
                seed,
                random -> seed % 3 == 0 || (seed % 3 == 1 && random.nextBoolean()) ? Parameters.RFC_3626 : adaptive);
        for (int step = 0; step < 8; step++) {
            field.moveNodes(0.4);
            field.mesh.run(Duration.ofSeconds(4));
            Node node = field.randomNode();
            if (field.random.nextInt(4) == 0) {
                node.crash();
            } else {
                node.start(field.parameters.get(node), Numbering.random(field.random));
            }
        }
        field.moveNodes(0);
        // Adaptive timers hold a lossy link for longer, and nothing here probes it.
        field.mesh.run(Duration.ofSeconds(seed % 3 == 0 ? 45 : 300));
        for (int check = 0; check < 3; check++) {
            assertThat(field.faults()).isEmpty();
            field.mesh.run(Duration.ofSeconds(3));
        }
    }

    @Test
    void theCheckerNoticesRoutesThatAreMissingOrOutdated() {
        RandomField field = new RandomField(1);
        field.moveNodes(0);
        assertThat(field.faults())
                .anyMatch(fault -> fault.contains("covers"))
                .anyMatch(fault -> fault.contains("paths {}"));
        field.mesh.run(Duration.ofSeconds(45));
        field.moveNodes(0);
        assertThat(field.faults()).anyMatch(fault -> fault.contains("=-1"));
    }

    @Test
    void theSameSeedGivesTheSameRun() {
        assertThat(recordBroadcasts(7))
                .hasSizeGreaterThan(100)
                .isEqualTo(recordBroadcasts(7))
                .isNotEqualTo(recordBroadcasts(9));
    }

    private static List<String> recordBroadcasts(long seed) {
        RandomField field = new RandomField(seed);
        List<String> lines = new ArrayList<>();
        field.mesh.tap(broadcast -> lines.add(broadcast.time() + " " + broadcast.packet()));
        field.moveNodes(0.3);
        field.mesh.run(Duration.ofSeconds(30));
        return lines;
    }
}
