package jolsrd.daemon.router;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IncidentLogTest {
    @Test
    void theProtocolThreadSurvivesABugButNotAnErrorOfTheJvm() throws InterruptedException {
        IncidentLog incidents = new IncidentLog();
        List<Throwable> fatal = new ArrayList<>();
        Thread thread = new Thread(() -> {
            incidents.runCatchingBugs(() -> {
                throw new IllegalStateException("provoked by a test");
            });
            incidents.runCatchingBugs(() -> {
                throw new StackOverflowError("provoked by a test");
            });
        });
        thread.setUncaughtExceptionHandler((dying, failure) -> fatal.add(failure));

        thread.start();
        thread.join();

        assertThat(incidents.internalErrors()).isOne();
        assertThat(fatal).singleElement().isInstanceOf(StackOverflowError.class);
    }
}
