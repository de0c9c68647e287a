package jolsrd.message;

/** How willing a node is to carry traffic for others (RFC 3626 §18.8). */
public record Willingness(int value) implements Comparable<Willingness> {
    public static final Willingness NEVER = new Willingness(0);
    public static final Willingness DEFAULT = new Willingness(3);
    public static final Willingness ALWAYS = new Willingness(7);

    public Willingness {
        Fields.require("willingness", value, 7);
    }

    public boolean isNever() {
        return value == NEVER.value;
    }

    public boolean isAlways() {
        return value == ALWAYS.value;
    }

    @Override
    public int compareTo(Willingness other) {
        return Integer.compare(value, other.value);
    }
}
