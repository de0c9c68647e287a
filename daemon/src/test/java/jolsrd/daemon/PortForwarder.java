package jolsrd.daemon;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import jolsrd.daemon.lab.Machine;
import jolsrd.kernel.Threads;

/** Forwards a port on our loopback interface to one on a machine's, for clients that cannot enter its namespace. */
final class PortForwarder implements Closeable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    PortForwarder(Machine machine, int port) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket near = listener.accept();
                Socket far = machine.callInNamespace(() -> new Socket("127.0.0.1", port));
                inBackground(() -> copy(near, far));
                inBackground(() -> copy(far, near));
            }
        });
    }

    private static long copy(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }

    private static void inBackground(Callable<Long> work) {
        Threads.start("relay", new FutureTask<>(work));
    }

    int port() {
        return listener.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
