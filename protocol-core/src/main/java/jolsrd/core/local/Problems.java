package jolsrd.core.local;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import jolsrd.core.Notice;
import jolsrd.core.Problem;
import jolsrd.core.limit.Limits;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;

/** The problems for which we have recently seen evidence. A problem expires unless it is raised again. */
public final class Problems {
    private static final int MOST_PROBLEMS = 64;

    private final ExpiringMap<Problem, Boolean> present;
    private final Clock clock;
    private final Consumer<Notice> report;

    Problems(Clock clock, Consumer<Notice> report) {
        this.present = new ExpiringMap<>(clock, Limits.atMost(MOST_PROBLEMS));
        this.clock = clock;
        this.report = report;
    }

    public void raise(Problem.Kind kind, Address address, Duration validity) {
        Problem problem = new Problem(kind, address);
        boolean known = present.contains(problem);
        present.refresh(problem, true, clock.in(validity));
        if (!known && present.contains(problem)) {
            report.accept(new Notice.ProblemFound(problem));
        }
    }

    public boolean has(Problem.Kind kind, Address address) {
        return present.contains(new Problem(kind, address));
    }

    public void clear(Problem.Kind kind, Address address) {
        if (!present.isEmpty()) {
            present.remove(new Problem(kind, address));
        }
    }

    public List<Problem> all() {
        return List.copyOf(present.keys());
    }
}
