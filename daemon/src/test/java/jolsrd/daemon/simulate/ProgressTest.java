package jolsrd.daemon.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
    private final List<String> lines = new ArrayList<>();
    private long seconds;
    private final Progress progress = new Progress(lines::add, () -> seconds * 1_000_000_000);

    private void reportProgress(double share, long afterSeconds) {
        seconds += afterSeconds;
        progress.reached(share, () -> "running");
    }

    @ParameterizedTest
    @CsvSource({"0.2, 40 s", "0.01, 17 min", "0.0001, 28 h", "0.000001, 116 days"})
    void estimatesTheTimeLeftButNotInARunsFirstSeconds(double share, String left) {
        reportProgress(share / 2, 4);
        reportProgress(share, 6);
        assertThat(lines).containsExactly("running; about " + left + " left at this pace");
    }

    @Test
    void aSlowStartSoonStopsAffectingTheEstimate() {
        reportProgress(0, 100);
        reportProgress(0.001, 100);
        for (int step = 1; step <= 12; step++) {
            reportProgress(0.001 + 0.05 * step, 5);
        }
        assertThat(lines).startsWith("running").endsWith("running; about 40 s left at this pace");
    }
}
