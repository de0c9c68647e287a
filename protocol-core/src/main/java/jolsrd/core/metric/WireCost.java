package jolsrd.core.metric;

import java.nio.ByteBuffer;
import java.util.List;
import jolsrd.core.Cost;
import jolsrd.message.Tlvs;

/** A cost in a companion: two bytes, counting 64ths of a hop. */
public final class WireCost {
    static final int BYTES = 2;

    private static final int STEP = Cost.UNITS_PER_HOP / 64;

    private WireCost() {}

    public static char encode(Cost cost) {
        return (char) Math.min(Character.MAX_VALUE, cost.units() / STEP);
    }

    public static Cost decode(int value) {
        // Share one object for the cost of a perfect link. Most links are perfect, and a router keeps the cost of every
        // link in the mesh.
        return value * STEP == Cost.UNITS_PER_HOP ? Cost.ONE_HOP : new Cost(value * STEP);
    }

    static Cost at(ByteBuffer values, int index) {
        return decode(values.getChar(index * BYTES));
    }

    /** Rounds a cost down to what other nodes will read from a companion. */
    static Cost rounded(Cost cost) {
        return new Cost(encode(cost) * STEP);
    }

    /** Writes the costs as one TLV, unless all of them equal {@code defaultCost}. */
    static void write(Tlvs.Builder out, int type, List<Cost> costs, Cost defaultCost) {
        if (!costs.stream().allMatch(cost -> cost.units() == defaultCost.units())) {
            ByteBuffer value = out.add(type, BYTES * costs.size());
            costs.forEach(cost -> value.putChar(encode(cost)));
        }
    }
}
