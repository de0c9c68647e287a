package jolsrd.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import jolsrd.codec.PacketEncoder;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Nonce;
import jolsrd.message.Packet;
import jolsrd.message.Seal;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.Test;

class PacketSignerTest {
    private static final Address SOURCE = Address.parse("10.0.0.1");

    private static MeshKey key(int first) {
        byte[] secret = new byte[MeshKey.BYTES];
        IntStream.range(0, secret.length).forEach(i -> secret[i] = (byte) (first + i));
        return new MeshKey(secret);
    }

    private static byte[] packetSignedWith(MeshKey... keys) {
        byte[] packet = PacketEncoder.encode(new Packet(
                new SequenceNumber(257),
                List.of(
                        new Message(
                                Vtime.SHORTEST,
                                SOURCE,
                                1,
                                0,
                                new SequenceNumber(7),
                                new Seal(true, keys.length, new Nonce(0x1122334455667788L), 5)),
                        new Message(
                                Vtime.SHORTEST,
                                SOURCE,
                                255,
                                0,
                                new SequenceNumber(8),
                                new Mid(List.of(Address.parse("10.0.1.1")))))));
        new PacketSigner(List.of(keys)).sign(SOURCE, packet);
        return packet;
    }

    private static Authenticity check(byte[] packet, MeshKey... keys) {
        return new PacketSigner(List.of(keys)).check(SOURCE, ByteBuffer.wrap(packet));
    }

    /** The expected bytes were computed from docs/wire-format.md with Python's hmac module. */
    @Test
    void aSignedPacketHasTheDocumentedBytes() {
        assertThat(HexFormat.of().formatHex(packetSignedWith(key(0))))
                .isEqualTo("00440101de0000300a000001010000074a4f4c0101010000112233445566778800000005"
                        + "284b66245c27c7811698b2b159afab76030000100a000001ff0000080a000101");
    }

    @Test
    void aPacketWithAFlippedBitOrAnotherLengthIsNotAuthentic() {
        byte[] packet = packetSignedWith(key(0));
        assertThat(check(packet, key(0))).isEqualTo(Authenticity.AUTHENTIC);
        for (int bit = 0; bit < packet.length * Byte.SIZE; bit++) {
            byte[] changed = packet.clone();
            changed[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
            assertThat(check(changed, key(0))).as("bit %d", bit).isNotEqualTo(Authenticity.AUTHENTIC);
        }
        for (int length = 0; length < 2 * packet.length; length++) {
            assertThat(check(Arrays.copyOf(packet, length), key(0)) == Authenticity.AUTHENTIC)
                    .isEqualTo(length == packet.length);
        }
    }

    @Test
    void aPacketFromAnotherSourceAddressIsNotAuthentic() {
        assertThat(new PacketSigner(List.of(key(0)))
                        .check(Address.parse("10.0.0.2"), ByteBuffer.wrap(packetSignedWith(key(0)))))
                .isEqualTo(Authenticity.OTHER_KEY);
    }

    @Test
    void oneKeyInCommonIsEnough() {
        assertThat(check(packetSignedWith(key(0), key(1)), key(2), key(1))).isEqualTo(Authenticity.AUTHENTIC);
        assertThat(check(packetSignedWith(key(0), key(1)), key(2), key(3))).isEqualTo(Authenticity.OTHER_KEY);
        assertThat(check(packetSignedWith(), key(0))).isEqualTo(Authenticity.UNSIGNED);
        assertThat(check(packetSignedWith(key(0)))).isEqualTo(Authenticity.UNSIGNED);
    }

    @Test
    void aMacForOnePurposeIsInvalidForAnother() {
        ByteBuffer content = ByteBuffer.allocate(8);
        ByteBuffer mac = ByteBuffer.wrap(new Signer(List.of(key(0)), "one").sign(content));
        assertThat(new Signer(List.of(key(0)), "one").verifies(mac, content)).isTrue();
        assertThat(new Signer(List.of(key(0)), "other").verifies(mac, content)).isFalse();
    }
}
