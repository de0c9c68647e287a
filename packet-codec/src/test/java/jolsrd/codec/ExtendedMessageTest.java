package jolsrd.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Bytes;
import jolsrd.message.Companion;
import jolsrd.message.Family;
import jolsrd.message.GeoTc;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.Packet;
import jolsrd.message.Prefix;
import jolsrd.message.QualityWord;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Unknown;
import jolsrd.message.Update;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.Test;

class ExtendedMessageTest {
    private static final Tc TC = new Tc(new SequenceNumber(7), List.of(Address.parse("10.0.0.2")));
    private static final String HEADERS = "00200001" + "dd00001c0a000001ff000002";
    private static final String BODY = "4a4f4c01" + "0007" + "8bb8" + "0300020080" + "000000";

    private static Body decode(String hex) {
        return PacketDecoder.decode(Family.IPV4, ByteBuffer.wrap(HexFormat.of().parseHex(hex)), defect -> {})
                .orElseThrow()
                .messages()
                .get(0)
                .body();
    }

    @Test
    void aCompanionHasTheDocumentedBytes() {
        Tlvs.Builder tlvs = new Tlvs.Builder();
        tlvs.add(3, 2).putShort((short) 128);
        Companion companion = Companion.of(TC, tlvs.build());
        Message message =
                new Message(Vtime.SHORTEST, Address.parse("10.0.0.1"), 255, 0, new SequenceNumber(2), companion);
        assertThat(HexFormat.of().formatHex(PacketEncoder.encode(new Packet(new SequenceNumber(1), List.of(message)))))
                .isEqualTo(HEADERS + BODY);
        assertThat(decode(HEADERS + BODY)).isEqualTo(companion);
        assertThat(companion.belongsTo(TC)).isTrue();
        assertThat(companion.belongsTo(new Tc(TC.ansn().next(), TC.neighbors())))
                .isFalse();
        assertThat(companion.belongsTo(new Tc(TC.ansn(), List.of(Address.parse("10.0.0.3")))))
                .isFalse();
    }

    @Test
    void aCompanionOfAnotherVersionIsDecodedAsAnUnknownMessage() {
        assertThat(decode(HEADERS + BODY.replace("4c01", "4c02"))).isInstanceOf(Unknown.class);
    }

    @Test
    void unknownTlvsAreSkippedAndAWrongLengthDoesNotAffectEarlierTlvs() {
        Tlvs tlvs = new Tlvs(Bytes.of(HexFormat.of().parseHex("630001ff" + "0100012a" + "02ffff00")));
        assertThat(tlvs.find(1, 1).orElseThrow().get()).isEqualTo((byte) 42);
        assertThat(tlvs.find(1, 2)).isEmpty();
        assertThat(tlvs.find(2)).isEmpty();
    }

    @Test
    void aLongLqTcIsSplitIntoFragmentsThatKeepTheirQualityWords() {
        List<Address> neighbors = IntStream.range(0, 400)
                .mapToObj(i -> Address.parse("10.0." + i / 256 + "." + i % 256))
                .toList();
        LqTc whole = new LqTc(
                new Tc(TC.ansn(), LqTc.WHOLE, neighbors),
                IntStream.range(0, 400).mapToObj(QualityWord::new).toList());
        List<LqTc> parts = whole.split(Family.IPV4, 1200);
        assertThat(parts)
                .hasSize(3)
                .allMatch(part -> part.size(Family.IPV4) <= 1200 && part.tc().reserved() == 0);
        assertThat(parts.stream().flatMap(part -> part.words().stream())).isEqualTo(whole.words());
        assertThat(parts.stream().flatMap(part -> part.tc().neighbors().stream()))
                .isEqualTo(neighbors);
    }

    private static String roundTripAndReturnBodyHex(Body body) {
        Message message = new Message(Vtime.SHORTEST, Address.parse("10.0.0.1"), 1, 0, new SequenceNumber(2), body);
        String hex =
                HexFormat.of().formatHex(PacketEncoder.encode(new Packet(new SequenceNumber(1), List.of(message))));
        assertThat(decode(hex)).isEqualTo(body);
        return hex.substring(HEADERS.length());
    }

    @Test
    void anUpdateHasTheDocumentedBytes() {
        Update update = new Update(
                9,
                3,
                5,
                true,
                false,
                List.of(new Update.Request(Address.parse("10.0.0.2"), 7)),
                List.of(new Update.Row(Prefix.parse("192.168.1.0/24"), Update.Row.DELETED)));
        assertThat(roundTripAndReturnBodyHex(update))
                .isEqualTo("4a4f4c01" + "00000009" + "00000003" + "00000005" + "01010001" + "0a00000200000007"
                        + "c0a8010018ff" + "0000");
    }

    @Test
    void anUpdateWithAnInvalidPrefixIsDropped() {
        String before = "002c0001" + "e30000280a00000101000002" + "4a4f4c01" + "00000009" + "00000003" + "00000005"
                + "01000001";
        assertThat(decode(before + "c0a8010018ff0000").toString()).contains("192.168.1.0/24");
        for (String row : List.of("c0a8010021ff0000", "c0a8010118ff0000")) {
            List<Defect> defects = new ArrayList<>();
            assertThat(
                            PacketDecoder.decode(
                                            Family.IPV4,
                                            ByteBuffer.wrap(HexFormat.of().parseHex(before + row)),
                                            defects::add)
                                    .stream()
                                    .flatMap(packet -> packet.messages().stream()))
                    .isEmpty();
            assertThat(defects).containsExactly(Defect.BAD_ROW);
        }
    }

    @Test
    void aGeoTcHasTheDocumentedBytes() {
        GeoTc tc = new GeoTc(
                TC.ansn(),
                List.of(new GeoTc.Row(
                        Address.parse("10.0.0.2"), Address.parse("10.0.0.3"), Address.parse("10.0.0.4"), 1, 20, 300)));
        assertThat(roundTripAndReturnBodyHex(tc))
                .isEqualTo("4a4f4c01" + "00070000" + "0a0000020a0000030a000004" + "00000001" + "0014012c");
    }
}
