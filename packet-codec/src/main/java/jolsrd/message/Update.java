package jolsrd.message;

import java.util.List;

/**
 * ERBOR's one message: the rows of the sender's table that have changed between two of its versions. From version 0
 * that is the full table, and with no change the message only says that the sender is there.
 *
 * @param epoch is another whenever the versions begin anew
 * @param isLatest whether the table has no newer version than {@code to}
 * @param namesAllRelays whether there is a request for each of the relays on this interface
 */
public record Update(
        int epoch, int from, int to, boolean isLatest, boolean namesAllRelays, List<Request> requests, List<Row> rows)
        implements Body {
    public static final int TYPE = MessageType.ERBOR_UPDATE;
    public static final int FIXED_BYTES = 20;

    /** Asks a neighbor interface to be our relay, and for what has changed since the version that we have. */
    public record Request(Address of, int have) {
        public static int size(Family family) {
            return family.addressBytes() + Integer.BYTES;
        }
    }

    /** An add, or with {@link #DELETED} hops a delete. */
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

    /** Only the sender knows its rows' versions, so it cuts its updates to size itself. */
    @Override
    public List<Update> split(Family family, int room) {
        return List.of(this);
    }
}
