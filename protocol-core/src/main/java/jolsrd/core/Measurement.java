package jolsrd.core;

import jolsrd.message.Address;

/** A measured value that routing depends on. It describes this node or a neighbor, and names its source. */
public record Measurement(Address of, Quantity quantity, double value, Source source) {
    /** What was measured. */
    public enum Quantity {
        DELAY_MS,
        CAPACITY_MBIT,
        IDLE_SHARE,
        /** The available bandwidth, as one end of the link estimates it. */
        BANDWIDTH_MBIT,
        SIGNAL_DBM,
        /** The signal's trend in dB per second. It is zero unless the signal falls by more than noise explains. */
        SIGNAL_TREND,
        /** 1 while the link is expected to break. */
        BREAK_WARNING,
        MOBILITY,
        SELECTORS,
        LATITUDE,
        LONGITUDE
    }

    /** Where a value came from. */
    public enum Source {
        SETTING,
        /** The Wi-Fi driver's entry for the neighbor. */
        STATION,
        /** The Wi-Fi driver's busy time of the channel. */
        SURVEY,
        /** The rate that the interface's queue is shaped to. */
        QDISC,
        /** The speed of a wired link. */
        ETHTOOL,
        /** The interface's byte counters. */
        COUNTERS,
        GPSD,
        /** No measurement is available, so a default value is assumed. */
        ASSUMED,
        /** Timestamps that neighbors echo in their HELLOs. */
        TIMESTAMPS,
        /** The neighbor reported the value in its HELLO. */
        HELLO,
        /** Worked out from other values and our tables. */
        DERIVED,
        SIMULATOR
    }
}
