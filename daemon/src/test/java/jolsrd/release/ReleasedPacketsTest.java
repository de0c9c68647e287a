package jolsrd.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.codec.PacketDecoder;
import jolsrd.codec.PacketEncoder;
import jolsrd.daemon.config.KeyFile;
import jolsrd.key.CardSigner;
import jolsrd.key.MeshKey;
import jolsrd.key.PacketSigner;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Packet;
import jolsrd.message.Unknown;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of the release's datagrams is understood, is authentic under its key file, and is written the same today. */
class ReleasedPacketsTest {
    private static List<MeshKey> keys() throws IOException {
        return KeyFile.parse("key", Files.readString(Released.file("key")));
    }

    private static Stream<Arguments> recorded(String kind) throws IOException {
        return Files.readAllLines(Released.file("packets.txt")).stream()
                .map(line -> line.split(" ", -1))
                .filter(words -> words[0].equals(kind))
                .map(words ->
                        Arguments.of(Address.parse(words[1]), HexFormat.of().parseHex(words[2])));
    }

    static Stream<Arguments> packets() throws IOException {
        return recorded("olsr");
    }

    static Stream<Arguments> contacts() throws IOException {
        return recorded("contact");
    }

    @ParameterizedTest
    @MethodSource("packets")
    void anOlsrPacketIsAuthenticAndIsEncodedToTheSameBytes(Address source, byte[] datagram) throws IOException {
        PacketSigner signer = new PacketSigner(keys());
        assertThat(signer.check(source, ByteBuffer.wrap(datagram))).isEqualTo(Authenticity.AUTHENTIC);
        Packet packet = PacketDecoder.decode(source.family(), ByteBuffer.wrap(datagram), defect -> fail(defect.name()))
                .orElseThrow();
        assertThat(packet.messages()).noneMatch(message -> message.body() instanceof Unknown);
        assertThat(new CardSigner(keys()).withoutForgeries(packet, () -> fail("a forged IA")))
                .isEqualTo(packet);

        byte[] written = PacketEncoder.encode(packet);
        signer.sign(source, written);

        assertThat(written).isEqualTo(datagram);
    }

    @ParameterizedTest
    @MethodSource("contacts")
    void aFirstContactIsAuthenticAndIsSealedToTheSameBytes(Address source, byte[] datagram) throws IOException {
        CardSigner signer = new CardSigner(keys());
        assertThat(signer.open(ByteBuffer.wrap(datagram)).map(signer::seal))
                .as("from %s", source)
                .contains(datagram);
    }
}
