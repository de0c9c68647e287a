package jolsrd.message;

import java.util.List;

/** What a cluster head sends in place of a TC: its cluster, and the real links that lead to the next ones. */
public record ClusterTc(SequenceNumber ansn, List<Entry> entries) implements Body {
    public static final int TYPE = MessageType.CLUSTER_TC;
    private static final int FIXED_BYTES = 8;

    /** What an entry says of its two nodes. The order is the wire's. */
    public enum Kind {
        /** They have a link. */
        LINK,
        /** They have a link, and the second is a member of the first's cluster. */
        MEMBER,
        /** They head neighboring clusters, and the value is the hops between them. */
        CLUSTER
    }

    /**
     * A link, or a neighboring cluster.
     *
     * @param backbone whether the second node is a gateway
     * @param oneWay whether the second node relays for nobody
     * @param value of a link, its cost in 64ths of a hop
     */
    public record Entry(Kind kind, boolean backbone, boolean oneWay, Address from, Address to, int value) {
        public Entry {
            Fields.requireShort("value", value);
        }

        public static int size(Family family) {
            return Integer.BYTES + 2 * family.addressBytes();
        }
    }

    public ClusterTc {
        entries = List.copyOf(entries);
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return FIXED_BYTES + entries.size() * Entry.size(family);
    }

    @Override
    public List<ClusterTc> split(Family family, int room) {
        return Chunks.of(entries, Entry.size(family), room - FIXED_BYTES, part -> new ClusterTc(ansn, part));
    }
}
