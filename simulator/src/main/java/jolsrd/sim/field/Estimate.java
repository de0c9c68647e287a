package jolsrd.sim.field;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The mean of several runs.
 *
 * @param margin half the width of its 95 % confidence interval; empty for one run
 */
public record Estimate(double mean, OptionalDouble margin) {
    /** Student's t, from one degree of freedom on. */
    private static final List<Double> T =
            List.of(12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228);

    public static Estimate of(List<Double> runs) {
        double mean = runs.stream().mapToDouble(run -> run).average().orElseThrow();
        int freedom = runs.size() - 1;
        if (freedom == 0) {
            return new Estimate(mean, OptionalDouble.empty());
        }
        double variance =
                runs.stream().mapToDouble(run -> (run - mean) * (run - mean)).sum() / freedom;
        // Beyond the table, the start of its series in 1/n is right to three figures.
        double t = freedom <= T.size() ? T.get(freedom - 1) : 1.96 + 2.372 / freedom + 2.823 / freedom / freedom;
        return new Estimate(mean, OptionalDouble.of(t * Math.sqrt(variance / runs.size())));
    }
}
