package jolsrd.core.node;

/** The messages on the wire. */
public enum DialectName {
    RFC3626,
    /** Types 201 and 202, which olsrd speaks by default. */
    OLSRD_LQ
}
