package jolsrd.core;

import jolsrd.message.Address;

/** A value that routing goes by, of us or of a neighbor, and where it came from. */
public record Measurement(Address of, Quantity quantity, double value, Source source) {
    /** What was measured. */
    public enum Quantity {
        DELAY_MS,
        CAPACITY_MBIT,
        IDLE_SHARE,
        /** What is available, as one end of the link judges it. */
        BANDWIDTH_MBIT,
        SIGNAL_DBM,
        /** In dB a second; zero unless it falls by more than noise explains. */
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
        /** Nothing tells. */
        ASSUMED,
        /** Echoed in HELLOs. */
        TIMESTAMPS,
        /** The neighbor's own word. */
        HELLO,
        /** Worked out from other values and our tables. */
        DERIVED,
        SIMULATOR
    }
}
