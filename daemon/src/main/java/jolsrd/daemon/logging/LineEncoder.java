package jolsrd.daemon.logging;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.classic.util.LevelToSyslogSeverity;
import ch.qos.logback.core.encoder.EncoderBase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The time of day, the level and the message; for the journal, its priority and the message. Only our own bugs come
 * with a stack trace.
 */
final class LineEncoder extends EncoderBase<ILoggingEvent> {
    private final boolean journal = isJournal();

    /** systemd names the stream, since a child that has redirected its own must not take it for the journal. */
    private static boolean isJournal() {
        String stream = System.getenv("JOURNAL_STREAM");
        try {
            Path ours = Path.of("/proc/self/fd/2");
            return stream != null
                    && stream.equals(Files.getAttribute(ours, "unix:dev") + ":" + Files.getAttribute(ours, "unix:ino"));
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public byte[] encode(ILoggingEvent event) {
        if (journal) {
            String priority = "<" + LevelToSyslogSeverity.convert(event) + ">";
            return (event.getFormattedMessage() + "\n" + ThrowableProxyUtil.asString(event.getThrowableProxy()))
                    .lines()
                    .map(line -> priority + line + "\n")
                    .collect(Collectors.joining())
                    .getBytes(StandardCharsets.UTF_8);
        }
        LocalTime time = LocalTime.ofInstant(event.getInstant(), ZoneId.systemDefault());
        String line =
                String.format(Locale.ROOT, "%tT.%<tL %-5s %s\n", time, event.getLevel(), event.getFormattedMessage());
        return (line + ThrowableProxyUtil.asString(event.getThrowableProxy())).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public byte[] headerBytes() {
        return new byte[0];
    }

    @Override
    public byte[] footerBytes() {
        return new byte[0];
    }
}
