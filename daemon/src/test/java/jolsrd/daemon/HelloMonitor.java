package jolsrd.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import jolsrd.codec.PacketDecoder;
import jolsrd.message.Family;
import jolsrd.message.Hello;
import jolsrd.message.Message;

/** Records node 1's HELLOs on a machine without a daemon. Each HELLO's interval says when the next one is due. */
final class HelloMonitor implements Closeable {
    private record Arrival(long nanos, Duration interval) {}

    private final DatagramChannel socket;
    private final List<Arrival> arrivals = new CopyOnWriteArrayList<>();

    HelloMonitor(Testbed bed, int n) throws Exception {
        socket = bed.olsrSocket(n);
        new Thread(new FutureTask<>(this::listen)).start();
        Testbed.await(() -> assertThat(arrivals).isNotEmpty());
    }

    private boolean listen() throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        while (socket.receive(buffer.clear()) != null) {
            for (Message message : PacketDecoder.decode(Family.IPV4, buffer.flip(), defect -> {})
                    .orElseThrow()
                    .messages()) {
                if (message.body() instanceof Hello hello) {
                    arrivals.add(new Arrival(System.nanoTime(), hello.interval().duration()));
                }
            }
        }
        return true;
    }

    /**
     * Allows gaps of up to three intervals, since the machine may be busy. After that an RFC 3626 neighbor would drop
     * the link.
     */
    void assertOnTime() {
        List<Arrival> all = new ArrayList<>(arrivals);
        all.add(new Arrival(System.nanoTime(), Duration.ZERO));
        double worst = IntStream.range(1, all.size())
                .mapToDouble(i -> (double) (all.get(i).nanos() - all.get(i - 1).nanos())
                        / all.get(i - 1).interval().toNanos())
                .max()
                .orElseThrow();
        System.out.printf("The longest gap between HELLOs was %.2f intervals.%n", worst);
        assertThat(worst).isLessThan(3);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
