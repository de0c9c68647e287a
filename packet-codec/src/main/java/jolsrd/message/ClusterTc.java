package jolsrd.message;

import java.util.List;

/**
 * The message that a BIC-OLSR cluster head sends in place of a TC. It lists the members of the cluster, the neighboring
 * clusters, and the actual links that lead to those clusters.
 */
public record ClusterTc(SequenceNumber ansn, List<Entry> entries) implements Body {
    public static final int TYPE = MessageType.CLUSTER_TC;
    private static final int FIXED_BYTES = 8;

    /** The relation between the two nodes of an entry. The ordinal is the value on the wire. */
    public enum Kind {
        /** The two nodes have a link. */
        LINK,
        /** The two nodes have a link, and {@code to} is a member of the cluster that {@code from} heads. */
        MEMBER,
        /** The two nodes are the heads of neighboring clusters. */
        CLUSTER
    }

    /**
     * A link, or a neighboring cluster.
     *
     * @param backbone whether {@code to} is a cluster gateway
     * @param oneWay whether {@code to} is unwilling to relay for other nodes
     * @param value for a link, its cost in 64ths of a hop; for a neighboring cluster, the hops between the two heads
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
        return Chunks.split(entries, Entry.size(family), room - FIXED_BYTES, part -> new ClusterTc(ansn, part));
    }
}
