package jolsrd.benchmark;

import java.util.List;
import java.util.Locale;

/**
 * What became of the positions that the nodes sent to a multicast group.
 *
 * @param percentArrived of the deliveries for which a path of good links existed, as with the calls
 * @param percentOfAll of the deliveries to every other node, whether or not such a path existed
 * @param frames on the air for each position that was sent
 * @param airtime of those frames, in milliseconds for each second
 */
record PositionResult(double percentArrived, double percentOfAll, long duplicates, double frames, double airtime) {
    static final String HEADING = "arrived\tof all\tduplicates\tframes\tflood airtime";
    static final int CELLS = 5;

    static PositionResult parse(List<String> cells) {
        return new PositionResult(
                Double.parseDouble(cells.get(0)),
                Double.parseDouble(cells.get(1)),
                Long.parseLong(cells.get(2)),
                Double.parseDouble(cells.get(3)),
                Double.parseDouble(cells.get(4)));
    }

    String toCells() {
        return String.format(
                Locale.ROOT, "%.2f\t%.2f\t%d\t%.2f\t%.1f", percentArrived, percentOfAll, duplicates, frames, airtime);
    }
}
