package jolsrd.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** A packet capture of olsrd's traffic, with the fields that tshark decoded from each frame. */
public record Capture(Family family, List<Frame> frames) {
    private static final int ETHERNET_HEADER_BYTES = 14;

    public record Frame(Duration time, Address source, ByteBuffer payload, Map<String, String> tshark) {}

    public static Capture read(String name) {
        Family family = name.endsWith("ipv6") ? Family.IPV6 : Family.IPV4;
        ByteBuffer pcap = ByteBuffer.wrap(readResource(name + ".pcap")).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(pcap.getInt()).as("pcap with microseconds").isEqualTo(0xa1b2c3d4);
        pcap.position(24);
        List<String> rows = new String(readResource(name + ".tsv"), StandardCharsets.UTF_8)
                .lines()
                .toList();
        List<Frame> frames = new ArrayList<>();
        while (pcap.hasRemaining()) {
            Duration time = Duration.ofSeconds(pcap.getInt(), pcap.getInt() * 1000L);
            int size = pcap.getInt();
            pcap.getInt();
            ByteBuffer frame = BodyDecoder.readSlice(pcap, size);
            Address source =
                    Address.read(family, frame.position(ETHERNET_HEADER_BYTES + (family == Family.IPV4 ? 12 : 8)));
            ByteBuffer payload = frame.position(ETHERNET_HEADER_BYTES + family.transportBytes())
                    .slice();
            frames.add(new Frame(time, source, payload, parseTsharkRow(rows.get(0), rows.get(frames.size() + 1))));
        }
        assertThat(frames).hasSize(rows.size() - 1);
        return new Capture(family, frames);
    }

    private static Map<String, String> parseTsharkRow(String header, String row) {
        String[] names = header.split("\t");
        String[] values = row.split("\t", -1);
        Map<String, String> fields = new TreeMap<>();
        for (int i = 0; i < names.length; i++) {
            if (names[i].startsWith("olsr.") && !values[i].isEmpty()) {
                fields.put(names[i], values[i]);
            }
        }
        return fields;
    }

    private static byte[] readResource(String name) {
        try (InputStream in = Capture.class.getResourceAsStream("/captures/" + name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
