package jolsrd.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import jolsrd.message.Packet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureTest {
    @ParameterizedTest
    @CsvSource({"rfc-ipv4, 87", "rfc-ipv6, 88", "lq-ipv4, 81", "lq-ipv6, 81", "lq-smartgw-ipv4, 80"})
    void decodesTheSameFieldsAsTsharkAndEncodesTheSameBytes(String name, int frames) {
        Capture capture = Capture.read(name);
        assertThat(capture.frames()).hasSize(frames);
        for (Capture.Frame frame : capture.frames()) {
            Packet packet = PacketDecoder.decode(capture.family(), frame.payload(), defect -> fail(defect.name()))
                    .orElseThrow();
            assertThat(TsharkFields.of(capture.family(), packet)).isEqualTo(frame.tshark());
            assertThat(ByteBuffer.wrap(PacketEncoder.encode(packet))).isEqualTo(frame.payload());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rfc-ipv4", "rfc-ipv6", "lq-ipv4"})
    void aDamagedPacketIsDecodedOrReportedAndNeverThrows(String name) {
        Capture capture = Capture.read(name);
        Random random = new Random(1);
        Set<Defect> seen = EnumSet.noneOf(Defect.class);
        for (int round = 0; round < 500_000; round++) {
            ByteBuffer damaged =
                    damage(capture.frames().get(round % capture.frames().size()).payload(), random);
            List<Defect> defects = new ArrayList<>();
            Optional<Packet> packet = PacketDecoder.decode(capture.family(), damaged, defects::add);
            seen.addAll(defects);
            if (packet.isEmpty() || packet.get().messages().isEmpty()) {
                assertThat(defects).isNotEmpty();
            } else {
                ByteBuffer again = ByteBuffer.wrap(PacketEncoder.encode(packet.get()));
                assertThat(PacketDecoder.decode(capture.family(), again, defects::add))
                        .isEqualTo(packet);
            }
        }
        // BAD_ROW cannot occur, because only ERBOR's updates have rows and olsrd does not send them.
        assertThat(seen).isEqualTo(EnumSet.complementOf(EnumSet.of(Defect.BAD_ROW)));
    }

    private static ByteBuffer damage(ByteBuffer payload, Random random) {
        int size = random.nextInt(4) == 0 ? 2 + random.nextInt(payload.limit() - 1) : payload.limit();
        ByteBuffer copy = ByteBuffer.allocate(size).put(0, payload, 0, size).putShort(0, (short) size);
        for (int edits = random.nextInt(4); edits > 0; edits--) {
            // Half of the new bytes are small, because small values are more likely to be valid lengths and types.
            copy.put(random.nextInt(size), (byte) random.nextInt(random.nextBoolean() ? 32 : 256));
        }
        return copy;
    }
}
