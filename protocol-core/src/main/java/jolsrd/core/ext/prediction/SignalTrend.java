package jolsrd.core.ext.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import jolsrd.core.time.Time;

/** Tells a falling signal from a noisy one, by straight lines fitted to its last readings. */
final class SignalTrend {
    /**
     * A number of recent readings to which a line is fitted. The shortest window detects a vehicle that is leaving, and
     * the longest a walker.
     *
     * @param certainty the Student's t that the slope must reach; noise alone exceeds it a few times in a million
     */
    private record Window(int readings, double certainty) {}

    private static final List<Window> WINDOWS = List.of(new Window(12, 8), new Window(30, 5.5), new Window(90, 5));
    private static final int KEPT = 90;

    /**
     * The least fall over a window, in dB. A steady link's readings may be so alike that even a tiny slope is
     * statistically significant.
     */
    private static final double LEAST_FALL = 2.5;

    /** A fitted line: its present value in dBm, and its slope in dB a second. */
    record Fall(double dbm, double slope) {}

    private record Sample(double seconds, int dbm) {}

    private final List<Sample> samples = new ArrayList<>();

    void add(Time time, int dbm) {
        samples.add(new Sample(time.nanos() / 1e9, dbm));
        if (samples.size() > KEPT) {
            samples.remove(0);
        }
    }

    /** The mean of the shortest window. */
    OptionalDouble level() {
        return last(WINDOWS.get(0)).stream().mapToInt(Sample::dbm).average();
    }

    Optional<Fall> fall() {
        return WINDOWS.stream()
                .filter(window -> samples.size() >= WINDOWS.get(0).readings())
                .flatMap(window -> fallIn(last(window), window).stream())
                .findFirst();
    }

    private List<Sample> last(Window window) {
        return samples.subList(Math.max(0, samples.size() - window.readings()), samples.size());
    }

    private static Optional<Fall> fallIn(List<Sample> part, Window window) {
        double meanTime = part.stream().mapToDouble(Sample::seconds).average().orElse(0);
        double meanDbm = part.stream().mapToInt(Sample::dbm).average().orElse(0);
        double times = 0;
        double both = 0;
        double levels = 0;
        for (Sample sample : part) {
            times += Math.pow(sample.seconds() - meanTime, 2);
            both += (sample.seconds() - meanTime) * (sample.dbm() - meanDbm);
            levels += Math.pow(sample.dbm() - meanDbm, 2);
        }
        double slope = both / times;
        double error = Math.sqrt(Math.max(0, levels - slope * both) / (part.size() - 2) / times);
        double end = part.get(part.size() - 1).seconds();
        // A window that is not full yet uses the stricter threshold of the longest window that is full.
        double certainty = WINDOWS.stream()
                .filter(each -> each.readings() <= part.size())
                .mapToDouble(Window::certainty)
                .min()
                .orElse(window.certainty());
        return -slope > certainty * error && -slope * (end - part.get(0).seconds()) >= LEAST_FALL
                ? Optional.of(new Fall(meanDbm + slope * (end - meanTime), slope))
                : Optional.empty();
    }
}
