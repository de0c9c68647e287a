package jolsrd.message;

/** Range checks for constructors, which ensure that every value fits into its field on the wire. */
final class Fields {
    private Fields() {}

    static void requireByte(String name, int value) {
        require(name, value, 0xff);
    }

    static void requireShort(String name, int value) {
        require(name, value, 0xffff);
    }

    static void require(String name, int value, int max) {
        if (value < 0 || value > max) {
            throw new IllegalArgumentException(name + " must be 0 to " + max + ", not " + value);
        }
    }
}
