package jolsrd.daemon.text;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spans of time as people write them: "500ms", "2s", "1.5m", "1h", or a bare number of seconds. */
public final class Durations {
    private static final Pattern FORM = Pattern.compile("([0-9]{1,6}(?:\\.[0-9]{1,9})?) ?(ms|s|m|min|h|)");
    private static final int MINUTE = 60_000;

    private Durations() {}

    public static Duration parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 2s or 500ms");
        }
        long unitMillis = switch (parts.group(2)) {
            case "ms" -> 1;
            case "m", "min" -> MINUTE;
            case "h" -> 60 * MINUTE;
            default -> 1000;
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * unitMillis));
    }

    public static String format(Duration span) {
        long millis = span.toMillis();
        if (millis > 0 && millis % MINUTE == 0) {
            return millis / MINUTE + "m";
        }
        return millis < 1000
                ? millis + "ms"
                : BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + "s";
    }
}
