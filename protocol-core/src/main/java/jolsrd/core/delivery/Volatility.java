package jolsrd.core.delivery;

/** How fast the links around a node change. */
public enum Volatility {
    /** As between nodes that stand still. */
    STEADY(0.0005),
    /** As between people who walk. */
    SLOW(0.15),
    /** As between vehicles. */
    FAST(2.5);

    private final double drift;

    Volatility(double drift) {
        this.drift = drift;
    }

    /** The variance that a second adds to the log-odds of a packet's arrival. */
    double drift() {
        return drift;
    }
}
