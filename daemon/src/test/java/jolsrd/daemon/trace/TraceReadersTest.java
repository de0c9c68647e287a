package jolsrd.daemon.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.text.JsonValue;
import org.junit.jupiter.api.Test;

class TraceReadersTest {
    @Test
    void aStalledReaderDoesNotBlockGetsASkippedCountAndIsRemovedOnClose() throws IOException, InterruptedException {
        TraceReaders readers = new TraceReaders();
        Pipe pipe = Pipe.open();
        BufferedReader lines = new BufferedReader(Channels.newReader(pipe.source(), StandardCharsets.UTF_8));
        Thread writer = new Thread(new FutureTask<>(() -> {
            readers.follow(TraceRequest.of(true, List.of(), List.of()))
                    .writeTo(Channels.newWriter(pipe.sink(), StandardCharsets.UTF_8));
            return null;
        }));
        writer.start();
        assertThat(lines.readLine()).isEmpty();

        int published = 3 * TraceReaders.QUEUE_LENGTH;
        for (int i = 0; i < published; i++) {
            readers.publish(new TraceEvent(
                    Instant.EPOCH, TraceEvent.Kind.SENT, List.of(), new Fields(), Fields::new, Optional.empty()));
        }

        int arrived = 0;
        int skipped = 0;
        while (arrived + skipped < published) {
            String line = lines.readLine();
            if (line.isEmpty()) {
                continue;
            }
            Optional<JsonValue> count =
                    JsonValue.parse("trace", line).get("details").find("events");
            arrived += count.isEmpty() ? 1 : 0;
            skipped += count.map(each -> Integer.parseInt(each.text())).orElse(0);
        }
        assertThat(skipped).isPositive().isEqualTo(published - arrived);
        lines.close();
        writer.join();
        assertThat(readers.isEmpty()).isTrue();
    }
}
