package jolsrd.message;

/** A random number that is used once. */
public record Nonce(long bits) {
    public static final int BYTES = Long.BYTES;
}
