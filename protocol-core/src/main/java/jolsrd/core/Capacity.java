package jolsrd.core;

/** What a link could carry, and the share of that which is not in use. */
public record Capacity(int kilobits, Measurement.Source source, double idle, Measurement.Source idleSource) {
    public static final Capacity ASSUMED =
            new Capacity(10_000, Measurement.Source.ASSUMED, 1, Measurement.Source.ASSUMED);
}
