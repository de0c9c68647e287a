package jolsrd.core.time;

/** A value that follows its measurements only when they have left a band around it. */
public final class DampedValue {
    private final double band;
    private final double slack;
    private double value = Double.NaN;

    /** {@code band} is a share of the lesser of the two, and {@code slack} comes on top. */
    public DampedValue(double band, double slack) {
        this.band = band;
        this.slack = slack;
    }

    /** Says whether the value has moved. */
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
