package jolsrd.message;

/**
 * The numbers of all message types that jolsrd knows. RFC 3626 §18.4 assigns the first four, and leaves 128 to 255 for
 * private use. olsrd has taken 130, 201 and 202, and ours are from 220 to 229.
 */
final class MessageType {
    static final int HELLO = 1;
    static final int TC = 2;
    static final int MID = 3;
    static final int HNA = 4;
    static final int NAMES = 130;
    static final int LQ_HELLO = 201;
    static final int LQ_TC = 202;
    static final int HELLO_COMPANION = 220;
    static final int TC_COMPANION = 221;
    static final int SEAL = 222;
    static final int CHALLENGES = 223;
    static final int INTERNET_ACCESS = 224;
    static final int CLUSTER_TC = 225;
    static final int GEO_TC = 226;
    static final int ERBOR_UPDATE = 227;
    static final int NAME_EXCHANGE = 228;

    private MessageType() {}
}
