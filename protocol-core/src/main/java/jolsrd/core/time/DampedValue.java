package jolsrd.core.time;

/**
 * A value that ignores small fluctuations: it adopts a measurement only if that lies outside a band around the value.
 */
public final class DampedValue {
    private final double relativeTolerance;
    private final double absoluteTolerance;
    private double value = Double.NaN;

    /**
     * Creates a value that changes when a measurement differs from it by more than {@code relativeTolerance} times the
     * smaller of the two, plus {@code absoluteTolerance}.
     */
    public DampedValue(double relativeTolerance, double absoluteTolerance) {
        this.relativeTolerance = relativeTolerance;
        this.absoluteTolerance = absoluteTolerance;
    }

    /** Takes a new measurement, and returns whether the value has changed. */
    public boolean update(double measured) {
        boolean changes = !isKnown()
                || Math.abs(measured - value) > relativeTolerance * Math.min(measured, value) + absoluteTolerance;
        value = changes ? measured : value;
        return changes;
    }

    public boolean isKnown() {
        return !Double.isNaN(value);
    }

    public double value() {
        return value;
    }

    public void reset() {
        value = Double.NaN;
    }
}
