package jolsrd.core.ext.adaptive;

/**
 * How much of the {@link AirtimeBudget} a message may use. Each priority must leave a certain amount in the allowance,
 * and another in the reserve, for higher priorities. A message may be sent while either bucket holds more than that
 * amount. Amounts are in milliseconds.
 */
enum AirtimePriority {
    MINOR_NEWS(10, Double.POSITIVE_INFINITY),

    /** Copies of TCs that a neighbor has missed. They cost little, and end routing loops. */
    REPAIR(5, Double.POSITIVE_INFINITY),

    /** A TC with major news, or copies of TCs for a neighbor that lacks routes. */
    MAJOR_NEWS(5, 20),

    /**
     * A HELLO with major news. It ranks highest because it costs only a sixth of a TC, and it informs our neighbors,
     * which are the nodes most likely to form a routing loop with us.
     */
    MAJOR_HELLO(5, 0);

    private final double allowanceToLeave;
    private final double reserveToLeave;

    AirtimePriority(double allowanceToLeave, double reserveToLeave) {
        this.allowanceToLeave = allowanceToLeave;
        this.reserveToLeave = reserveToLeave;
    }

    double allowanceToLeave() {
        return allowanceToLeave;
    }

    double reserveToLeave() {
        return reserveToLeave;
    }
}
