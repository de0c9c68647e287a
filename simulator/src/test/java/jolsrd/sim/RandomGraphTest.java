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
        Field field = new Field(
                seed,
                random -> seed % 3 == 0 || (seed % 3 == 1 && random.nextBoolean()) ? Parameters.RFC_3626 : adaptive);
        for (int step = 0; step < 8; step++) {
            field.move(0.4);
            field.mesh.run(Duration.ofSeconds(4));
            Node node = field.anyNode();
            if (field.random.nextInt(4) == 0) {
                node.crash();
            } else {
                node.start(field.parameters.get(node), Numbering.random(field.random));
            }
        }
        field.move(0);
        // Adaptive timers hold a lossy link for longer, and nothing here probes it.
        field.mesh.run(Duration.ofSeconds(seed % 3 == 0 ? 45 : 300));
        for (int look = 0; look < 3; look++) {
            assertThat(field.faults()).isEmpty();
            field.mesh.run(Duration.ofSeconds(3));
        }
    }

    @Test
    void theCheckerNoticesRoutesThatAreMissingOrOutdated() {
        Field field = new Field(1);
        field.move(0);
        assertThat(field.faults())
                .anyMatch(fault -> fault.contains("covers"))
                .anyMatch(fault -> fault.contains("paths {}"));
        field.mesh.run(Duration.ofSeconds(45));
        field.move(0);
        assertThat(field.faults()).anyMatch(fault -> fault.contains("=-1"));
    }

    @Test
    void theSameSeedGivesTheSameRun() {
        assertThat(transcript(7))
                .hasSizeGreaterThan(100)
                .isEqualTo(transcript(7))
                .isNotEqualTo(transcript(9));
    }

    private static List<String> transcript(long seed) {
        Field field = new Field(seed);
        List<String> lines = new ArrayList<>();
        field.mesh.tap(broadcast -> lines.add(broadcast.time() + " " + broadcast.packet()));
        field.move(0.3);
        field.mesh.run(Duration.ofSeconds(30));
        return lines;
    }
}
