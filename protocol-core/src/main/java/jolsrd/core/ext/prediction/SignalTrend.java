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
     * @param tThreshold the Student's t that the slope must reach; noise alone exceeds it a few times in a million
     */
    private record Window(int readings, double tThreshold) {}

    private static final List<Window> WINDOWS = List.of(new Window(12, 8), new Window(30, 5.5), new Window(90, 5));
    private static final int MOST_SAMPLES = 90;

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
        if (samples.size() > MOST_SAMPLES) {
            samples.remove(0);
        }
    }

    /** The mean of the shortest window. */
    OptionalDouble meanDbm() {
        return samplesIn(WINDOWS.get(0)).stream().mapToInt(Sample::dbm).average();
    }

    Optional<Fall> fall() {
        return WINDOWS.stream()
                .filter(window -> samples.size() >= WINDOWS.get(0).readings())
                .flatMap(window -> fallIn(samplesIn(window), window).stream())
                .findFirst();
    }

    private List<Sample> samplesIn(Window window) {
        return samples.subList(Math.max(0, samples.size() - window.readings()), samples.size());
    }

    private static Optional<Fall> fallIn(List<Sample> part, Window window) {
        double meanTime = part.stream().mapToDouble(Sample::seconds).average().orElse(0);
        double meanDbm = part.stream().mapToInt(Sample::dbm).average().orElse(0);
        double timeSquares = 0;
        double crossProducts = 0;
        double dbmSquares = 0;
        for (Sample sample : part) {
            timeSquares += Math.pow(sample.seconds() - meanTime, 2);
            crossProducts += (sample.seconds() - meanTime) * (sample.dbm() - meanDbm);
            dbmSquares += Math.pow(sample.dbm() - meanDbm, 2);
        }
        double slope = crossProducts / timeSquares;
        double standardError =
                Math.sqrt(Math.max(0, dbmSquares - slope * crossProducts) / (part.size() - 2) / timeSquares);
        double end = part.get(part.size() - 1).seconds();
        // A window that is not full yet uses the stricter threshold of the longest window that is full.
        double tThreshold = WINDOWS.stream()
                .filter(each -> each.readings() <= part.size())
                .mapToDouble(Window::tThreshold)
                .min()
                .orElse(window.tThreshold());
        return -slope > tThreshold * standardError
                        && -slope * (end - part.get(0).seconds()) >= LEAST_FALL
                ? Optional.of(new Fall(meanDbm + slope * (end - meanTime), slope))
                : Optional.empty();
    }
}
