package jolsrd.sim.field;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The mean of a measure over several runs.
 *
 * @param margin half the width of the mean's 95 % confidence interval; empty if there was only one run
 */
public record Estimate(double mean, OptionalDouble margin) {
    /** The two-sided 95 % values of Student's t distribution, for 1 to 10 degrees of freedom. */
    private static final List<Double> STUDENT_T =
            List.of(12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228);

    public static Estimate of(List<Double> runs) {
        double mean = runs.stream().mapToDouble(run -> run).average().orElseThrow();
        int degreesOfFreedom = runs.size() - 1;
        if (degreesOfFreedom == 0) {
            return new Estimate(mean, OptionalDouble.empty());
        }
        double variance =
                runs.stream().mapToDouble(run -> (run - mean) * (run - mean)).sum() / degreesOfFreedom;
        // Beyond the table, the first terms of the series for t in 1/n are accurate to three figures.
        double t = degreesOfFreedom <= STUDENT_T.size()
                ? STUDENT_T.get(degreesOfFreedom - 1)
                : 1.96 + 2.372 / degreesOfFreedom + 2.823 / degreesOfFreedom / degreesOfFreedom;
        return new Estimate(mean, OptionalDouble.of(t * Math.sqrt(variance / runs.size())));
    }
}
