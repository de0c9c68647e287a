package jolsrd.core.node;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import jolsrd.core.Notice;
import jolsrd.core.Problem;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;

/** The problems that we have lately seen evidence of. */
public final class Problems {
    private final ExpiringMap<Problem, Boolean> present;
    private final Clock clock;
    private final Consumer<Notice> report;

    Problems(Clock clock, Consumer<Notice> report) {
        this.present = new ExpiringMap<>(clock);
        this.clock = clock;
        this.report = report;
    }

    public void raise(Problem.Kind kind, Address address, Duration validity) {
        Problem problem = new Problem(kind, address);
        if (!present.contains(problem)) {
            report.accept(new Notice.ProblemFound(problem));
        }
        present.refresh(problem, true, clock.in(validity));
    }

    public void clear(Problem.Kind kind, Address address) {
        present.remove(new Problem(kind, address));
    }

    public List<Problem> all() {
        return List.copyOf(present.keys());
    }
}
