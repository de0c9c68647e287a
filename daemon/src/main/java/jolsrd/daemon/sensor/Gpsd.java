package jolsrd.daemon.sensor;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Target;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.text.JsonValue;
import jolsrd.kernel.Threads;
import jolsrd.message.Position;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads gpsd's reports on a thread of its own, and keeps reconnecting whenever the connection fails. */
public final class Gpsd implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gpsd.class);
    private static final int PORT = 2947;
    private static final int LONGEST_LINE = 16_384;
    private static final Duration RETRY_DELAY = Duration.ofSeconds(2);

    /**
     * How long a position fix stays valid. A report without a fix does not cancel it sooner, since that report may come
     * from a second receiver.
     */
    private static final Duration FIX_VALIDITY = Duration.ofSeconds(5);

    private final Target target;
    private final Consumer<Optional<Position>> listener;
    private Time fixValidUntil = Time.EXPIRED;
    private String lastStatus = "";
    private volatile boolean closed;

    Gpsd(Target target, Consumer<Optional<Position>> listener) {
        this.target = target;
        this.listener = listener;
        Threads.start("gpsd", this::run);
    }

    private void run() {
        while (!closed) {
            try (Socket socket = new Socket()) {
                socket.connect(
                        new InetSocketAddress(target.host(), target.port().orElse(PORT)),
                        (int) FIX_VALIDITY.toMillis());
                socket.setSoTimeout((int) FIX_VALIDITY.toMillis());
                socket.getOutputStream()
                        .write("?WATCH={\"enable\":true,\"json\":true};\n".getBytes(StandardCharsets.US_ASCII));
                fixValidUntil = Clocks.now().plus(FIX_VALIDITY);
                for (InputStream in = new BufferedInputStream(socket.getInputStream()); !closed; ) {
                    handleLine(readLine(in));
                }
            } catch (IOException e) {
                report(Optional.empty(), "reports nothing; relaying without a position");
                LockSupport.parkNanos(RETRY_DELAY.toNanos());
            }
        }
    }

    private static String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0 || line.length() == LONGEST_LINE) {
                throw new IOException("no whole line");
            }
            line.append((char) next);
        }
        return line.toString();
    }

    private void handleLine(String line) {
        Optional<Position> fix = fixIn(line);
        if (fix.isPresent()) {
            fixValidUntil = Clocks.now().plus(FIX_VALIDITY);
            report(fix, "has a fix");
        } else if (Clocks.now().isAfter(fixValidUntil)) {
            report(fix, "has no fix; relaying without a position");
        }
    }

    private synchronized void report(Optional<Position> fix, String status) {
        if (closed) {
            return;
        }
        if (!status.equals(lastStatus)) {
            LOG.info("gpsd at {} {}", target, status);
        }
        lastStatus = status;
        listener.accept(fix);
    }

    /** Returns the position in a line from gpsd, or empty unless the line is a TPV report with a 2D or 3D fix. */
    public static Optional<Position> fixIn(String line) {
        try {
            JsonValue report = JsonValue.parse("gpsd", line);
            return report.get("class").text().equals("TPV")
                            && report.get("mode").number(0, 3) >= 2
                    ? Optional.of(Position.ofDegrees(
                            report.get("lat").number(-90, 90), report.get("lon").number(-180, 180)))
                    : Optional.empty();
        } catch (OperatorError other) {
            return Optional.empty();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
    }
}
