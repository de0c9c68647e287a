package jolsrd.kernel;

import com.sun.jna.LastErrorException;
import com.sun.jna.NativeLong;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells systemd how the service is doing (sd_notify(3)). Outside systemd it does nothing. Any thread may call it. */
public final class ServiceManager {
    private static final int AF_UNIX = 1;
    private static final int SOCK_DGRAM_NONBLOCK_CLOEXEC = 2 | 0x800 | 0x80000;
    private static final Logger LOG = LoggerFactory.getLogger(ServiceManager.class);

    private ServiceManager() {}

    /** Returns the interval within which systemd's watchdog must be notified, or empty if there is no watchdog. */
    public static Optional<Duration> watchdogInterval() {
        return Optional.ofNullable(System.getenv("WATCHDOG_USEC"))
                .filter(micros -> micros.matches("[1-9][0-9]{0,14}"))
                .map(micros -> Duration.ofNanos(1000 * Long.parseLong(micros)));
    }

    /** Sends a state to systemd without blocking. It calls libc because the JDK has no Unix datagram sockets. */
    public static void tell(String state) {
        String path = System.getenv("NOTIFY_SOCKET");
        if (path == null) {
            return;
        }
        byte[] name = path.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
        byte[] address = Libc.struct(Short.BYTES + name.length)
                .putShort((short) AF_UNIX)
                .put(name)
                .array();
        byte[] message = state.getBytes(StandardCharsets.UTF_8);
        int fd = -1;
        try {
            fd = Libc.socket(AF_UNIX, SOCK_DGRAM_NONBLOCK_CLOEXEC, 0);
            Libc.connect(fd, address, address.length);
            Libc.send(fd, message, new NativeLong(message.length), 0);
        } catch (LastErrorException e) {
            LOG.warn("cannot tell systemd {}: {}", state, new Errno(e.getErrorCode()));
        } finally {
            Libc.close(fd);
        }
    }
}
