package jolsrd.codec;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.NameMessage;
import jolsrd.message.Names;
import jolsrd.message.Packet;

/** The capture of three olsrd nodes with the nameservice plugin, which has frames of both families. */
public final class NameCapture {
    private static final int ETHERNET_HEADER_BYTES = 14;

    private NameCapture() {}

    static List<ByteBuffer> datagrams(Family family) {
        ByteBuffer pcap;
        try (InputStream in = NameCapture.class.getResourceAsStream("/captures/names.pcap")) {
            pcap = ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<ByteBuffer> datagrams = new ArrayList<>();
        for (pcap.position(24); pcap.hasRemaining(); ) {
            int size = pcap.getInt(pcap.position() + 8);
            ByteBuffer frame = BodyDecoder.readSlice(pcap.position(pcap.position() + 16), size);
            if (frame.getChar(12) == (family == Family.IPV4 ? 0x0800 : 0x86dd)) {
                datagrams.add(frame.position(ETHERNET_HEADER_BYTES + family.transportBytes())
                        .slice());
            }
        }
        return datagrams;
    }

    static Packet decode(Family family, ByteBuffer datagram) {
        return PacketDecoder.decode(family, datagram, defect -> {
                    throw new AssertionError(defect);
                })
                .orElseThrow();
    }

    /** Returns what each node announced last. */
    public static Map<Address, Names> names(Family family) {
        Map<Address, Names> names = new TreeMap<>();
        datagrams(family).stream()
                .flatMap(datagram -> decode(family, datagram).messages().stream())
                .forEach(message -> NameMessage.read(family, message.body(), () -> {
                            throw new AssertionError("refused a part of " + message);
                        })
                        .ifPresent(each -> names.put(message.originator(), each)));
        return names;
    }
}
