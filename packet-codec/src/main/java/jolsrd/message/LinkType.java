package jolsrd.message;

/** What a HELLO says of the link to a listed interface (RFC 3626 §18.5). */
public enum LinkType {
    UNSPECIFIED(0),
    ASYMMETRIC(1),
    SYMMETRIC(2),
    LOST(3);

    private final int code;

    LinkType(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }
}
