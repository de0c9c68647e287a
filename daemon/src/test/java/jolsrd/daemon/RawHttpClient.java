package jolsrd.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import jolsrd.daemon.lab.Machine;

/** Sends HTTP requests verbatim to a port on a machine's loopback interface. */
record RawHttpClient(Machine machine, int port) {
    Socket send(String request) throws IOException {
        Socket socket = machine.callInNamespace(() -> {
            Socket fresh = new Socket();
            fresh.setReceiveBufferSize(4096);
            fresh.setSoTimeout(60_000);
            fresh.connect(new InetSocketAddress("127.0.0.1", port));
            return fresh;
        });
        socket.getOutputStream().write(request.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    String exchange(String request) throws IOException {
        try (Socket socket = send(request)) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    String get(String path) throws IOException {
        String[] response = exchange("GET " + path + " HTTP/1.0\n\n").split("\r\n\r\n", 2);
        assertThat(response[0]).as(path).startsWith("HTTP/1.1 200");
        return response[1];
    }

    String post(String headers, String body) throws IOException {
        return exchange("POST /sim HTTP/1.0\n" + headers + "Content-Length: " + body.length() + "\n\n"
                + body.replace('\'', '"'));
    }

    RawHttpClient awaitListening() throws Exception {
        Testbed.await(() -> assertThat(machine.sh("ss -Hltn sport = " + port)).isNotEmpty());
        return this;
    }
}
