package jolsrd.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Family;
import jolsrd.message.Hello;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.NeighborType;
import jolsrd.message.Packet;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacketDecoderTest {
    private static final String MID = "03 e7 0010 0a000001 ff 00 0007 0a000101";

    private final List<Defect> defects = new ArrayList<>();

    private static ByteBuffer hex(String text) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(text.replace(" ", "")));
    }

    private static ByteBuffer packetOf(String messages) {
        ByteBuffer bytes = hex("0000 0001" + messages);
        return bytes.putShort(0, (short) bytes.limit());
    }

    private List<Body> decodeBodies(String messages) {
        return PacketDecoder.decode(Family.IPV4, packetOf(messages), defects::add).orElseThrow().messages().stream()
                .map(Message::body)
                .toList();
    }

    @Test
    void aHelloHasTheLayoutOfTheRfc() {
        Hello hello = new Hello(
                Vtime.atLeast(Duration.ofSeconds(2)),
                Willingness.DEFAULT,
                List.of(new Hello.Block(
                        new LinkCode(LinkType.SYMMETRIC, NeighborType.MPR), List.of(Address.parse("10.0.0.2")))));
        Packet packet = new Packet(
                new SequenceNumber(1),
                List.of(new Message(
                        Vtime.atLeast(Duration.ofSeconds(6)),
                        Address.parse("10.0.0.1"),
                        1,
                        0,
                        new SequenceNumber(0xfffe),
                        hello)));
        ByteBuffer bytes = hex("001c 0001  01 86 0018 0a000001 01 00 fffe  0000 05 03  0a 00 0008 0a000002");

        assertThat(PacketEncoder.encode(packet)).isEqualTo(bytes.array());
        assertThat(PacketDecoder.decode(Family.IPV4, bytes, defects::add)).contains(packet);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c8 86 000f 0a000001 05 02 0007 010203", // unknown type, odd size
                "00 86 000c 0a000001 05 02 0007", // no body
                "02 86 0014 0a000001 05 02 0007 0001 ff09 0a000002", // reserved field in use
                "04 86 0014 0a000001 05 02 0007 0a000005 00070b7b" // mask with holes
            })
    void anUnusualMessageIsEncodedAgainWithTheSameBytes(String message) {
        Packet packet = PacketDecoder.decode(Family.IPV4, packetOf(message), defects::add)
                .orElseThrow();
        assertThat(PacketEncoder.encode(packet)).isEqualTo(packetOf(message).array());
    }

    @ParameterizedTest
    @CsvSource({
        "'', PACKET_TOO_SHORT",
        "0004 0001, PACKET_TOO_SHORT",
        "0018 0001" + MID + ", PACKET_LENGTH_MISMATCH",
        "0010 0001" + MID + ", PACKET_LENGTH_MISMATCH",
        "0016 0001" + MID + "0000, BAD_MESSAGE_SIZE",
        "0010 0001 03 e7 0000 0a000001 ff 00 0007, BAD_MESSAGE_SIZE",
        "0010 0001 03 e7 ffff 0a000001 ff 00 0007, BAD_MESSAGE_SIZE"
    })
    void badFramingDropsThePacket(String bytes, Defect defect) {
        assertThat(PacketDecoder.decode(Family.IPV4, hex(bytes), defects::add)).isEmpty();
        assertThat(defects).containsExactly(defect);
    }

    @ParameterizedTest
    @CsvSource({
        "01 86 000c 0a000001 01 00 0001, BAD_BODY_SIZE",
        "02 86 0012 0a000001 01 00 0001 0001 0000 0a00, BAD_BODY_SIZE",
        "04 86 0010 0a000001 01 00 0001 0a000000, BAD_BODY_SIZE",
        "01 86 0010 0a000001 01 00 0001 0000 05 08, BAD_WILLINGNESS",
        "01 86 0014 0a000001 01 00 0001 0000 05 03 06 00 0000, BAD_LINK_BLOCK_SIZE",
        "01 86 0014 0a000001 01 00 0001 0000 05 03 06 00 0008, BAD_LINK_BLOCK_SIZE",
        "01 86 0016 0a000001 01 00 0001 0000 05 03 06 00 0006 0a00, BAD_LINK_BLOCK_SIZE"
    })
    void aMalformedBodyDropsOnlyItsOwnMessage(String message, Defect defect) {
        assertThat(decodeBodies(message + MID)).containsExactly(new Mid(List.of(Address.parse("10.0.1.1"))));
        assertThat(defects).containsExactly(defect);
    }

    @ParameterizedTest
    @ValueSource(strings = {"02", "0c", "10", "ff"})
    void linksUnderAnInvalidCodeAreDiscarded(String code) {
        Hello hello = (Hello) decodeBodies(
                        "01 86 0020 0a000001 01 00 0001 0000 05 03" + code + "00 0008 0a000002  01 00 0008 0a000003")
                .get(0);
        assertThat(hello.blocks()).flatMap(Hello.Block::addresses).containsExactly(Address.parse("10.0.0.3"));
    }
}
