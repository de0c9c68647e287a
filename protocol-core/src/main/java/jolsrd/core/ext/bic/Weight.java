package jolsrd.core.ext.bic;

/** How well suited a node is to be a cluster head or an MPR, in thousandths. A higher weight is better. */
public record Weight(int thousandths) implements Comparable<Weight> {
    static final Weight NONE = new Weight(0);

    /**
     * Computes a weight from the four terms in §5.3.5.1 of Marcou's thesis.
     *
     * @param others how many other nodes the mesh has
     */
    public static Weight of(double battery, int neighbors, int withinTwoHops, int internetNeighbors, int others) {
        double shares = (0.2 * neighbors + 0.1 * withinTwoHops + 0.3 * internetNeighbors) / Math.max(1, others);
        return new Weight((int) Math.round(1000 * (0.4 * battery + shares)));
    }

    boolean exceeds(Weight other, int margin) {
        return thousandths > other.thousandths + margin;
    }

    double value() {
        return thousandths / 1000.0;
    }

    @Override
    public int compareTo(Weight other) {
        return Integer.compare(thousandths, other.thousandths);
    }
}
