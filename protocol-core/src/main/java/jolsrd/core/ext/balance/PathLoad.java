package jolsrd.core.ext.balance;

/** The load at a node or along a path: the share of the capacity that others use, and the kbit/s that they leave. */
record PathLoad(double load, double kilobits) {
    /** Any lower load counts as this, because the ranking divides by the load, and a few percent are only noise. */
    static final double LEAST_LOAD = 0.1;

    /** The load assumed for a node that sends no report. */
    static final PathLoad NONE = new PathLoad(LEAST_LOAD, Double.MAX_VALUE);

    /**
     * Returns the load for this usage. TCP gets a fair share even of a full link, so the available bandwidth is at
     * least an equal share beside {@code competingFlows} other flows.
     */
    static PathLoad of(double used, double rate, int competingFlows) {
        return new PathLoad(
                Math.min(1, Math.max(LEAST_LOAD, used / rate)),
                Math.max(rate - Math.max(0, used), rate / (competingFlows + 1)));
    }

    PathLoad orWorse(PathLoad other) {
        return new PathLoad(Math.max(load, other.load), Math.min(kilobits, other.kilobits));
    }
}
