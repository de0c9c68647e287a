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
 * Formats a log line as the time of day, the level and the message, or for systemd's journal as the priority and the
 * message. Only our own bugs are logged with a stack trace.
 */
final class LineEncoder extends EncoderBase<ILoggingEvent> {
    private final boolean journal = isJournal();

    /**
     * Whether standard error goes to the journal. systemd puts the stream's device and inode in JOURNAL_STREAM. They
     * must be compared with ours, because a child process with a redirected stream inherits the variable too.
     */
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
