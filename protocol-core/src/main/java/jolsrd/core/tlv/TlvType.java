package jolsrd.core.tlv;

/**
 * The type numbers of all TLVs that companion messages carry. docs/wire-format.md gives their layouts. A number is
 * never reused for something else, since older nodes would misread the value.
 */
public final class TlvType {
    public static final int METRIC = 1;
    public static final int QUALITIES = 2;
    public static final int COSTS = 3;
    public static final int PENALTIES = 4;
    public static final int MID_HNA_VERSION = 5;
    public static final int TIMER_FLAGS = 6;
    public static final int DIGEST = 7;
    public static final int DIGEST_BUCKETS = 8;
    public static final int PROTOCOL = 9;
    public static final int WEIGHT = 10;
    public static final int CLUSTER_HEAD = 11;
    public static final int CLUSTER_NEIGHBORS = 12;
    public static final int TIMESTAMP = 13;
    public static final int TIMESTAMP_ECHOES = 14;
    public static final int BANDWIDTHS = 15;
    public static final int AVAILABLE_BANDWIDTHS = 16;
    public static final int MOBILITY_DEGREE = 17;
    public static final int NEIGHBOR_MOBILITY_DEGREES = 18;
    public static final int SELECTOR_COUNT = 19;
    public static final int POSITION = 20;
    public static final int SINKS = 21;
    public static final int LOAD = 22;
    public static final int MINOR_NEWS = 23;
    public static final int VOLATILITY = 24;
    public static final int OVERLOADED = 25;
    public static final int SHARED_ADDRESSES = 26;

    private TlvType() {}
}
