package jolsrd.message;

import java.util.List;

/** What a source or a chosen relay tells its neighbors in place of a TC: who carries on each chain to a sink. */
public record GeoTc(SequenceNumber ansn, List<Row> rows) implements Body {
    public static final int TYPE = MessageType.GEO_TC;
    private static final int FIXED_BYTES = 8;

    /**
     * One link of a chain. Its selector is the originator.
     *
     * @param hops from the source to the relay
     * @param costSoFar of the same stretch, in metres as the cost function weighs them
     * @param totalCost that, and what the cost function expects from the relay on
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
        return Chunks.of(rows, Row.size(family), room - FIXED_BYTES, part -> new GeoTc(ansn, part));
    }
}
