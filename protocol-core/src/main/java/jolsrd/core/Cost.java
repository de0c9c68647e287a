package jolsrd.core;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a link or a path.
 *
 * @param units the part of the cost that adds up along a path. As in olsrd, 1024 is one transmission over a perfect
 *     link. With the delay metric, 1024 is 1 ms.
 * @param kilobits the bandwidth of the narrowest link in kbit/s, or {@link #UNMEASURED}
 */
public record Cost(int units, int kilobits) implements Comparable<Cost> {
    public static final int UNITS_PER_HOP = 1024;
    public static final int UNMEASURED = Integer.MAX_VALUE;
    public static final Cost ZERO = new Cost(0);
    public static final Cost ONE_HOP = new Cost(UNITS_PER_HOP);

    /** The cost of a link that is unusable, or whose cost no node has reported to us. */
    public static final Cost INFINITE = new Cost(Integer.MAX_VALUE);

    /**
     * QOLSR's shortest-widest order: the higher bandwidth comes first, and the lower {@code units} break a tie. The
     * natural order ignores bandwidth.
     */
    public static final Comparator<Cost> WIDEST_FIRST = (one, other) ->
            one.kilobits != other.kilobits ? Integer.compare(other.kilobits, one.kilobits) : one.compareTo(other);

    public Cost {
        kilobits = units == Integer.MAX_VALUE ? 0 : kilobits;
    }

    public Cost(int units) {
        this(units, UNMEASURED);
    }

    public static Cost ofHops(double hops) {
        return new Cost((int) Math.min(Integer.MAX_VALUE, Math.round(hops * UNITS_PER_HOP)));
    }

    public double hops() {
        return (double) units / UNITS_PER_HOP;
    }

    public boolean isFinite() {
        return units != INFINITE.units;
    }

    public Cost withKilobits(int value) {
        return new Cost(units, value);
    }

    public Cost plus(Cost other) {
        return new Cost(
                (int) Math.min(Integer.MAX_VALUE, (long) units + other.units), Math.min(kilobits, other.kilobits));
    }

    public boolean isBelow(Cost other) {
        return units < other.units;
    }

    public Cost orLess(Cost other) {
        return other.isBelow(this) ? other : this;
    }

    @Override
    public int compareTo(Cost other) {
        return Integer.compare(units, other.units);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cost that && units == that.units && kilobits == that.kilobits;
    }

    @Override
    public int hashCode() {
        return 31 * units + kilobits;
    }
}
