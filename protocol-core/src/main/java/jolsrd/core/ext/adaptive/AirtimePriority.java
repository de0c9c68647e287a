package jolsrd.core.ext.adaptive;

/**
 * How far a message may draw on the {@link AirtimeBudget}. It may leave while either of the budget's two buckets holds
 * more than its priority must leave to the higher ones. Amounts are in milliseconds.
 */
enum AirtimePriority {
    MINOR_NEWS(10, Double.POSITIVE_INFINITY),

    /** Copies of TCs that a neighbor has missed. They cost little, and end routing loops. */
    REPAIR(5, Double.POSITIVE_INFINITY),

    /** A TC with major news, or what a neighbor needs to reach all nodes. */
    MAJOR_NEWS(5, 20),

    /** It costs a sixth of a TC, and the neighbors that it informs are the likeliest to form a loop with us. */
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
