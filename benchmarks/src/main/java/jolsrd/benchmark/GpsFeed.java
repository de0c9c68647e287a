package jolsrd.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Supplier;
import jolsrd.daemon.lab.Machine;
import jolsrd.message.Position;
import jolsrd.sim.field.Place;

/** Sends one daemon its position once a second, as gpsd would, on the loopback interface of the daemon's machine. */
final class GpsFeed implements AutoCloseable {
    private static final int PORT = 2947;

    private final ServerSocket server;
    private final Thread thread;

    GpsFeed(Machine machine, Supplier<Place> place) throws IOException {
        server = machine.callInNamespace(() -> new ServerSocket(PORT, 1, InetAddress.getLoopbackAddress()));
        thread = new Thread(() -> serve(place), "gps " + machine.name());
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(Supplier<Place> place) {
        try (Socket client = server.accept()) {
            while (!server.isClosed()) {
                Place now = place.get();
                Position position = Position.ofMetres(now.x(), now.y());
                String report = String.format(
                        Locale.ROOT,
                        "{\"class\":\"TPV\",\"mode\":2,\"lat\":%.7f,\"lon\":%.7f}\n",
                        position.north(),
                        position.east());
                client.getOutputStream().write(report.getBytes(StandardCharsets.US_ASCII));
                Thread.sleep(1000);
            }
        } catch (IOException | InterruptedException endOfRun) {
            // A daemon that loses its fix too early logs a warning, which the run counts.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        thread.interrupt();
    }
}
