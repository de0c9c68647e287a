package jolsrd.daemon.info;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.zip.CRC32;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.report.Fields;

/** What every reply of jsoninfo says about the process. The checksum covers the settings, but not the keys. */
record Envelope(Time started, String checksum) {
    static Envelope of(Time started, Configuration settings) {
        CRC32 crc = new CRC32();
        crc.update(settings.toToml().getBytes(StandardCharsets.UTF_8));
        return new Envelope(started, HexFormat.of().toHexDigits((int) crc.getValue()));
    }

    /** Returns the wall clock's time, which replies show and nothing depends on. */
    @SuppressWarnings("TimeZoneUsage") // olsrd's dates are in UTC
    static Instant systemTime() {
        return Clock.systemUTC().instant();
    }

    Duration uptime() {
        return Clocks.now().since(started);
    }

    Fields fields() {
        return new Fields()
                .with("pid", ProcessHandle.current().pid())
                .with("systemTime", systemTime().getEpochSecond())
                .with("timeSinceStartup", uptime().toMillis())
                .with("configurationChecksum", checksum);
    }
}
