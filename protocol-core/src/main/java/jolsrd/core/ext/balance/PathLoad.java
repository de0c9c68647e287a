package jolsrd.core.ext.balance;

/** What traffic meets at a node or along a path: the share that others use, and the kbit/s that they leave. */
record PathLoad(double load, double kilobits) {
    /** The ranking divides by the load, and a few percent are noise. */
    static final double LEAST_LOAD = 0.1;

    /** Of a node that tells nothing. */
    static final PathLoad NONE = new PathLoad(LEAST_LOAD, Double.MAX_VALUE);

    /** TCP wins a fair share even of what is full, so that much is left among {@code rivals}. */
    static PathLoad of(double used, double rate, int rivals) {
        return new PathLoad(
                Math.min(1, Math.max(LEAST_LOAD, used / rate)),
                Math.max(rate - Math.max(0, used), rate / (rivals + 1)));
    }

    PathLoad orWorse(PathLoad other) {
        return new PathLoad(Math.max(load, other.load), Math.min(kilobits, other.kilobits));
    }
}
