package jolsrd.core.node;

/** Which HELLO and TC messages are sent: those of RFC 3626, or the link-quality messages of olsrd. */
public enum DialectName {
    RFC3626,
    /** The link-quality messages of types 201 and 202, which olsrd sends by default. */
    OLSRD_LQ
}
