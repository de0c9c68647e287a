package jolsrd.core;

/**
 * The upper bounds on what a router stores and accepts. The values are chosen so that all tables together, for both
 * address families, fit into the heap that the launcher gives the JVM.
 */
public enum Limit {
    /** Neighbor interfaces. */
    LINKS(1024),
    /** The links that neighbors list in their HELLOs. */
    TWO_HOP(50_000),
    /** Addresses that originate TCs, or that a TC or a HELLO lists. */
    NODES(16_000),
    /** The links that TCs list. A single originator may list only as many links as we may have ourselves. */
    TOPOLOGY(150_000),
    ALIASES(20_000),
    NETWORKS(20_000),
    /** The sinks of a mesh that routes by position. Each sink takes up space in every HELLO. */
    SINKS(24),
    /** The slots of the duplicate set, which remembers the flooded messages that we have seen. */
    DUPLICATES(1_000_000),
    /** The bytes of memory for the flooded messages that we keep in order to send copies to neighbors. */
    ARCHIVE_BYTES(20_000_000),
    /** The bytes of the messages that wait to be relayed on one interface. */
    RELAY_BYTES(256_000),
    /** The packets accepted per second from one sender, after an initial burst of twice as many. */
    PACKETS_A_SECOND(1000),
    /** The bytes of memory for other nodes' names, services, DNS servers and positions. */
    NAME_BYTES(10_000_000);

    private final int most;

    Limit(int most) {
        this.most = most;
    }

    public int most() {
        return most;
    }

    /** Returns whether this limit bounds a table, so that forgetting other nodes can free space under the limit. */
    public boolean isOfTable() {
        return this != RELAY_BYTES && this != PACKETS_A_SECOND;
    }
}
