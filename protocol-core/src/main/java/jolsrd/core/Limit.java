package jolsrd.core;

/** How much a router holds at most. All of them together, for both address families, fit the launcher's heap. */
public enum Limit {
    /** Neighbor interfaces. */
    LINKS(1024),
    /** The links that neighbors list in their HELLOs. */
    TWO_HOP(50_000),
    /** Addresses that originate TCs, or that a TC or a HELLO lists. */
    NODES(16_000),
    /** The links that TCs list. One node may list as many as we may have. */
    TOPOLOGY(150_000),
    ALIASES(20_000),
    NETWORKS(20_000),
    /** Each takes room in every HELLO of a mesh that routes by position. */
    SINKS(24),
    /** Room to remember flooded messages by. */
    DUPLICATES(1_000_000),
    /** The memory of the messages that are kept for handing over. */
    ARCHIVE_BYTES(20_000_000),
    /** Of the messages that wait to be relayed on one interface. */
    RELAY_BYTES(256_000),
    /** From one sender, after a burst of twice as many. */
    PACKETS_A_SECOND(1000);

    private final int most;

    Limit(int most) {
        this.most = most;
    }

    public int most() {
        return most;
    }

    /** Whether it bounds a table, in which forgetting other nodes makes room. */
    public boolean isOfTable() {
        return this != RELAY_BYTES && this != PACKETS_A_SECOND;
    }
}
