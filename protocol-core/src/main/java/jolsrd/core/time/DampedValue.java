package jolsrd.core.time;

/**
 * A value that ignores small fluctuations: it adopts a measurement only if that lies outside a band around the value.
 */
public final class DampedValue {
    private final double band;
    private final double slack;
    private double value = Double.NaN;

    /**
     * Creates a value that changes when a measurement differs from it by more than {@code band} times the smaller of
     * the two, plus {@code slack}.
     */
    public DampedValue(double band, double slack) {
        this.band = band;
        this.slack = slack;
    }

    /** Takes a new measurement, and returns whether the value has changed. */
    public boolean offer(double measured) {
        boolean moves = !isKnown() || Math.abs(measured - value) > band * Math.min(measured, value) + slack;
        value = moves ? measured : value;
        return moves;
    }

    public boolean isKnown() {
        return !Double.isNaN(value);
    }

    public double value() {
        return value;
    }

    public void forget() {
        value = Double.NaN;
    }
}
