package jolsrd.core.balance;

import java.util.Collection;
import java.util.Comparator;

/** The best value of each criterion among some paths, against which each path is scored. */
record Ranking(double load, double length, double kilobits) {
    static Ranking among(Collection<Way> ways) {
        return new Ranking(
                ways.stream().mapToDouble(Way::load).min().orElse(1),
                ways.stream().mapToDouble(Way::length).min().orElse(1),
                ways.stream().mapToDouble(Way::kilobits).max().orElse(1));
    }

    /** 1 for a path that is best in all three. */
    double score(Way way) {
        return (load / way.load() + length / way.length() + way.kilobits() / kilobits) / 3;
    }

    Comparator<Way> bestFirst() {
        return Comparator.comparingDouble(this::score).reversed();
    }
}
