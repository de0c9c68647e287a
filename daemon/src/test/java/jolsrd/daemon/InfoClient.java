package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import jolsrd.daemon.lab.Machine;

/** Sends requests verbatim from a machine to a txtinfo or jsoninfo server. */
record InfoClient(Machine machine, String address, int port) {
    Socket send(String request) throws IOException {
        byte[] bytes = request.getBytes(StandardCharsets.UTF_8);
        // The request follows at once, because olsrd waits only 20 ms for it.
        return machine.callInNamespace(() -> {
            Socket socket = new Socket(address, port);
            socket.getOutputStream().write(bytes);
            socket.setSoTimeout(60_000);
            return socket;
        });
    }

    /** Leaves the sending side open, so the server must find the request's end by itself. */
    String ask(String request) throws IOException {
        return replyOn(send(request));
    }

    /** Closes the sending side after the request, as nc does. */
    String askAndClose(String request) throws IOException {
        Socket socket = send(request);
        socket.shutdownOutput();
        return replyOn(socket);
    }

    static String replyOn(Socket socket) throws IOException {
        try (socket) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    InfoClient awaitListening() throws Exception {
        await(() -> assertThat(machine.sh("ss -Hltn sport = " + port)).isNotEmpty());
        return this;
    }
}
