package jolsrd.message;

import java.util.List;

/**
 * The message that replaces the TC in routing by position ({@code protocol = "geo"}). A source, or a relay that was
 * chosen for it, sends the message to its neighbors to name the next relay in each chain from a source to a sink.
 */
public record GeoTc(SequenceNumber ansn, List<Row> rows) implements Body {
    public static final int TYPE = MessageType.GEO_TC;
    private static final int FIXED_BYTES = 8;

    /**
     * One hop of a chain, from the originator of the message to the relay that the originator has selected.
     *
     * @param hops the number of hops from the source to the relay
     * @param costSoFar the cost from the source to the relay, in metres as weighted by the cost function
     * @param totalCost {@code costSoFar} plus the cost function's estimate for the rest of the way to the sink
     */
    public record Row(Address relay, Address source, Address sink, int hops, int costSoFar, int totalCost) {
        public Row {
            Fields.requireShort("hops", hops);
            Fields.requireShort("cost so far", costSoFar);
            Fields.requireShort("total cost", totalCost);
        }

        public static int size(Family family) {
            return 3 * family.addressBytes() + 4 * Short.BYTES;
        }
    }

    public GeoTc {
        rows = List.copyOf(rows);
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return FIXED_BYTES + rows.size() * Row.size(family);
    }

    @Override
    public List<GeoTc> split(Family family, int room) {
        return Chunks.split(rows, Row.size(family), room - FIXED_BYTES, part -> new GeoTc(ansn, part));
    }
}
