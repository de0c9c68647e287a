package jolsrd.core.node;

/** The periodic messages of RFC 3626, each of which has its own interval and validity (§18.2 and §18.3). */
public enum MessageKind {
    HELLO,
    TC,
    MID,
    HNA
}
