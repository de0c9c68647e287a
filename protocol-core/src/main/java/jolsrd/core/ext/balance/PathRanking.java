package jolsrd.core.ext.balance;

import java.util.Collection;
import java.util.Comparator;

/** The best value of each criterion among some paths, against which each path is scored. */
record PathRanking(double load, double length, double kilobits) {
    static PathRanking among(Collection<GatewayPath> paths) {
        return new PathRanking(
                paths.stream().mapToDouble(GatewayPath::load).min().orElse(1),
                paths.stream().mapToDouble(GatewayPath::length).min().orElse(1),
                paths.stream().mapToDouble(GatewayPath::kilobits).max().orElse(1));
    }

    /** Returns the path's score, which is 1 for a path that is best in all three criteria and lower otherwise. */
    double score(GatewayPath path) {
        return (load / path.load() + length / path.length() + path.kilobits() / kilobits) / 3;
    }

    Comparator<GatewayPath> bestFirst() {
        return Comparator.comparingDouble(this::score).reversed();
    }
}
