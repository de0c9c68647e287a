package jolsrd.message;

import java.util.List;

/**
 * The only routing message of ERBOR, the distance-vector protocol that jolsrd can run in place of OLSR. It carries the
 * rows of the sender's routing table that have changed between two versions of that table. An update from version 0
 * carries the full table. An update with no changes only shows that the sender is still there.
 *
 * @param epoch a number that changes whenever the sender restarts its version numbers
 * @param from the version of the table to which the changes apply
 * @param to the version of the table after the changes
 * @param isLatest whether the table has no newer version than {@code to}
 * @param namesAllRelays whether {@code requests} has an entry for each of the sender's ERBOR relays on this interface
 */
public record Update(
        int epoch, int from, int to, boolean isLatest, boolean namesAllRelays, List<Request> requests, List<Row> rows)
        implements Body {
    public static final int TYPE = MessageType.ERBOR_UPDATE;
    public static final int FIXED_BYTES = 20;

    /**
     * Asks a neighbor to be the sender's ERBOR relay, and to send the changes to its table.
     *
     * @param of the address of the neighbor's interface
     * @param have the version of the neighbor's table that the sender already has
     */
    public record Request(Address of, int have) {
        public static int size(Family family) {
            return family.addressBytes() + Integer.BYTES;
        }
    }

    /** A route that was added or changed, or one that was deleted if {@code hops} is {@link #DELETED}. */
    public record Row(Prefix destination, int hops) {
        public static final int DELETED = 255;

        public Row {
            Fields.requireByte("hops", hops);
        }

        public static int size(Family family) {
            return family.addressBytes() + 2;
        }
    }

    public Update {
        Fields.requireByte("requests", requests.size());
        requests = List.copyOf(requests);
        rows = List.copyOf(rows);
    }

    /** Returns a copy of this update with other requests. {@code areAll} becomes its {@link #namesAllRelays}. */
    public Update with(List<Request> some, boolean areAll) {
        return new Update(epoch, from, to, isLatest, areAll, some, rows);
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return (FIXED_BYTES + requests.size() * Request.size(family) + rows.size() * Row.size(family) + 3) & ~3;
    }

    /**
     * An update is never split here. Only the sender knows the version of each row, so the sender itself must build
     * updates that fit.
     */
    @Override
    public List<Update> split(Family family, int room) {
        return List.of(this);
    }
}
