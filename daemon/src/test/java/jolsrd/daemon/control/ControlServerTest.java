package jolsrd.daemon.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.error.OperatorError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlServerTest {
    @TempDir
    Path directory;

    @Test
    void clientsThatNeverWriteOrNeverReadDoNotBlockOthers() throws IOException {
        Path socket = directory.resolve("socket");
        List<SocketChannel> stalled = new ArrayList<>();
        try (ControlServer ignored =
                new ControlServer(socket, (request, byOwner) -> out -> out.write(request.repeat(1_000_000)))) {
            for (int i = 0; i < 100; i++) {
                stalled.add(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
                stalled.get(i).write(StandardCharsets.UTF_8.encode(i % 2 == 0 ? "" : "x\n"));
            }
            assertThat(ControlClient.ask(socket, "y").orElseThrow()).hasSize(1_000_000);
        } finally {
            for (SocketChannel client : stalled) {
                client.close();
            }
        }
    }

    @Test
    void aReplyThatIsCutShortIsAnError() throws IOException {
        Path socket = directory.resolve("socket");
        try (ControlServer ignored = new ControlServer(socket, (request, byOwner) -> out -> {
            out.write("half a table");
            throw new IOException();
        })) {
            assertThatThrownBy(() -> ControlClient.ask(socket, "show"))
                    .isInstanceOf(OperatorError.class)
                    .hasMessageContaining("hung up");
        }
    }
}
