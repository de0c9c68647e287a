package jolsrd.daemon;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import jolsrd.codec.PacketDecoder;
import jolsrd.daemon.lab.Machine;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Family;
import jolsrd.message.Message;

/** Records the IPv4 OLSR messages that reach one address and port of a machine without a daemon. */
final class MessageRecorder implements Closeable {
    private record Arrival(Address source, Message message) {}

    private final DatagramChannel socket;
    private final List<Arrival> arrivals = new CopyOnWriteArrayList<>();

    MessageRecorder(Machine machine, String address, int port) throws IOException {
        socket = machine.callInNamespace(() -> DatagramChannel.open().bind(new InetSocketAddress(address, port)));
        new Thread(new FutureTask<>(this::listen)).start();
    }

    private boolean listen() throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        while (socket.receive(buffer.clear()) instanceof InetSocketAddress sender) {
            Address source = Address.of(sender.getAddress().getAddress());
            PacketDecoder.decode(Family.IPV4, buffer.flip(), defect -> {})
                    .orElseThrow()
                    .messages()
                    .forEach(message -> arrivals.add(new Arrival(source, message)));
        }
        return true;
    }

    /** Returns the messages of one kind that their originators sent directly, in the order of arrival. */
    List<Message> originals(Class<? extends Body> kind) {
        return arrivals.stream()
                .map(Arrival::message)
                .filter(message -> message.hopCount() == 0 && kind.isInstance(message.body()))
                .toList();
    }

    List<String> sources() {
        return arrivals.stream()
                .map(each -> each.source().toString())
                .distinct()
                .toList();
    }

    void forget() {
        arrivals.clear();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
