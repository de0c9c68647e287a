package jolsrd.message;

/** What a HELLO says of the node that owns a listed interface (RFC 3626 §18.6). */
public enum NeighborType {
    NOT_NEIGHBOR(0),
    SYMMETRIC(1),
    MPR(2);

    private final int code;

    NeighborType(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }
}
