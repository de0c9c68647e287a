package jolsrd.core;

/** The rate that a link could carry, in kbit/s, and the share of that rate which is not in use. */
public record Capacity(int kilobits, Measurement.Source source, double idle, Measurement.Source idleSource) {
    public static final Capacity ASSUMED =
            new Capacity(10_000, Measurement.Source.ASSUMED, 1, Measurement.Source.ASSUMED);
}
