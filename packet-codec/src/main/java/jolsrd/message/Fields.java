package jolsrd.message;

/** Range checks, so that a value which exists can also be encoded. */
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
