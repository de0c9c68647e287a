package jolsrd.core;

import org.jspecify.annotations.Nullable;

/** What a link or a path costs, in olsrd's unit: 1024 is one transmission over a perfect link. */
public record Cost(int units) implements Comparable<Cost> {
    public static final int UNITS_PER_HOP = 1024;
    public static final Cost ZERO = new Cost(0);
    public static final Cost ONE_HOP = new Cost(UNITS_PER_HOP);

    /** Of a link that is unusable, or whose cost nobody has told us. */
    public static final Cost INFINITE = new Cost(Integer.MAX_VALUE);

    public static Cost ofHops(double hops) {
        return new Cost((int) Math.min(Integer.MAX_VALUE, Math.round(hops * UNITS_PER_HOP)));
    }

    public double hops() {
        return (double) units / UNITS_PER_HOP;
    }

    public boolean isFinite() {
        return units != INFINITE.units;
    }

    public Cost plus(Cost other) {
        return new Cost((int) Math.min(Integer.MAX_VALUE, (long) units + other.units));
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
        return other instanceof Cost that && units == that.units;
    }

    @Override
    public int hashCode() {
        return units;
    }
}
