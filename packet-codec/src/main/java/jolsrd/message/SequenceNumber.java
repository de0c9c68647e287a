package jolsrd.message;

import org.jspecify.annotations.Nullable;

/**
 * A 16-bit sequence number that wraps around. It is not {@code Comparable}, because wrap-around makes "newer than"
 * intransitive.
 */
public record SequenceNumber(int value) {
    private static final int MAX_VALUE = 0xffff;

    public SequenceNumber {
        Fields.requireShort("sequence number", value);
    }

    public SequenceNumber next() {
        return plus(1);
    }

    public SequenceNumber plus(int steps) {
        return new SequenceNumber((value + steps) & MAX_VALUE);
    }

    /** How many increments lead from {@code earlier} to this number: 0 to 65535. */
    public int stepsSince(SequenceNumber earlier) {
        return (value - earlier.value) & MAX_VALUE;
    }

    /**
     * Compares as RFC 3626 §19 specifies. If two numbers are exactly half the range apart, the smaller one is the
     * newer. A comparison by signed subtraction would get that case wrong.
     */
    public boolean isNewerThan(SequenceNumber other) {
        return (value > other.value && value - other.value <= MAX_VALUE / 2)
                || (other.value > value && other.value - value > MAX_VALUE / 2);
    }

    @Override
    public String toString() {
        return Integer.toString(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SequenceNumber that && value == that.value;
    }

    @Override
    public int hashCode() {
        return value;
    }
}
