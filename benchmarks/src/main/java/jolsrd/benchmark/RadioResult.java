package jolsrd.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jolsrd.sim.trial.Scene;

/**
 * What one radio run measured. Times on the air are in milliseconds for each second, summed over the nodes.
 *
 * @param airtime of control frames and ARP
 * @param peakAirtime the same in the busiest two seconds
 * @param lagMillis how far the channel was behind real time, as the 95th percentile
 */
record RadioResult(
        String contender,
        Scene scene,
        long seed,
        double percentLost,
        double airtime,
        double arpAirtime,
        double peakAirtime,
        double dataAirtime,
        double downloadKilobits,
        long warnings,
        double lagMillis,
        Optional<PositionResult> positions) {
    static final String HEADING = "contender\tscene\tseed\tlost\tairtime\tarp\tpeak\tdata\tdownload\twarnings\tlag\t"
            + PositionResult.HEADING;

    private static final int CELLS = 11;

    private static final double MAX_LAG_MILLIS = 100;

    static RadioResult parse(String line) {
        String[] cells = line.split("\t", -1);
        return new RadioResult(
                cells[0],
                Scene.valueOf(cells[1].toUpperCase(Locale.ROOT)),
                Long.parseLong(cells[2]),
                Double.parseDouble(cells[3]),
                Double.parseDouble(cells[4]),
                Double.parseDouble(cells[5]),
                Double.parseDouble(cells[6]),
                Double.parseDouble(cells[7]),
                Double.parseDouble(cells[8]),
                Long.parseLong(cells[9]),
                Double.parseDouble(cells[10]),
                cells.length < CELLS + PositionResult.CELLS
                        ? Optional.empty()
                        : Optional.of(PositionResult.parse(List.of(cells).subList(CELLS, cells.length))));
    }

    /**
     * Whether the channel kept up with real time. If it did not, it delayed every frame, and the run is meaningless.
     */
    boolean isValid() {
        return lagMillis <= MAX_LAG_MILLIS;
    }

    boolean matches(String someContender, Scene someScene) {
        return contender.equals(someContender) && scene == someScene;
    }

    String toLine() {
        return String.format(
                Locale.ROOT,
                "%s\t%s\t%d\t%.2f\t%.1f\t%.1f\t%.1f\t%.1f\t%.0f\t%d\t%.1f%s%s",
                contender,
                scene.name().toLowerCase(Locale.ROOT),
                seed,
                percentLost,
                airtime,
                arpAirtime,
                peakAirtime,
                dataAirtime,
                downloadKilobits,
                warnings,
                lagMillis,
                positions.map(each -> "\t" + each.toCells()).orElse(""),
                isValid() ? "" : "\tinvalid: the channel fell behind real time");
    }
}
