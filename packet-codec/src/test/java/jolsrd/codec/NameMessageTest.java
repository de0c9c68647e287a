package jolsrd.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.message.Address;
import jolsrd.message.Bytes;
import jolsrd.message.Family;
import jolsrd.message.NameExchange;
import jolsrd.message.NameMessage;
import jolsrd.message.Names;
import jolsrd.message.Packet;
import jolsrd.message.Position;
import jolsrd.message.Unknown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class NameMessageTest {
    private static final Address NODE = Address.parse("10.99.0.3");

    private int refusals;

    private Optional<Names> read(Unknown body) {
        return NameMessage.read(Family.IPV4, body, () -> refusals++);
    }

    private static Names hosts(String... names) {
        return new Names(
                Stream.of(names).map(name -> new Names.Host(name, NODE)).toList(),
                List.of(),
                List.of(),
                Optional.empty());
    }

    /** Returns a message with the name "good" and one more entry. */
    private static Unknown withEntry(int type, String address, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        ByteBuffer out = ByteBuffer.allocate(48 + bytes.length).putInt(0x00010002);
        out.putInt(4).put(NODE.bytes()).position(24).put("good".getBytes(StandardCharsets.US_ASCII));
        out.putChar((char) type).putChar((char) bytes.length);
        out.put(Address.parse(address).bytes()).position(48).put(bytes);
        return new Unknown(130, Bytes.of(out.array()));
    }

    @Test
    void readsWhatOlsrdAnnounces() {
        Map<Address, Names> names = NameCapture.names(Family.IPV4);

        assertThat(names.get(NODE))
                .isEqualTo(new Names(
                        List.of(
                                new Names.Host("printer", Address.parse("192.168.3.10")),
                                new Names.Host("gamma", NODE)),
                        List.of(NODE),
                        List.of(new Names.Service("http://gamma.olsr:80|tcp|Gamma wiki")),
                        Optional.of(new Names.Location(Position.ofDegrees(52.52, 13.42), false, Optional.empty()))));
        assertThat(names.get(Address.parse("10.99.0.2")).hosts())
                .as("a last text without a zero byte, which olsrd itself loses")
                .containsExactly(new Names.Host("beta", Address.parse("10.99.0.2")));
        assertThat(NameCapture.names(Family.IPV6).get(Address.parse("fd99::3")).hosts())
                .containsExactly(new Names.Host("gamma", Address.parse("fd99::3")));
    }

    @ParameterizedTest
    @EnumSource
    void theDecoderKeepsEveryByteAndOurOwnEncodingReadsBack(Family family) {
        assertThat(NameCapture.datagrams(family)).isNotEmpty().allSatisfy(datagram -> {
            Packet packet = NameCapture.decode(family, datagram);
            assertThat(ByteBuffer.wrap(PacketEncoder.encode(packet))).isEqualTo(datagram);
        });
        assertThat(NameCapture.names(family).values())
                .hasSize(3)
                .allSatisfy(names -> assertThat(NameMessage.read(family, NameMessage.write(names), () -> refusals++))
                        .contains(names));
    }

    @Test
    void aMessageEndsWithFourZeroBytes() {
        assertThat(NameMessage.write(hosts("beta")).content())
                .hasToString("00010001" + "00000004" + "0a630003" + "00".repeat(12) + "62657461" + "00000000");
    }

    @Test
    void aNameThatBeginsAnotherIsAlsoSentBeforeIt() {
        Unknown body = NameMessage.write(hosts("roof", "roof-cam"));

        assertThat(new String(body.content().toArray(), StandardCharsets.ISO_8859_1).split("[^a-z-]+"))
                .filteredOn(word -> word.startsWith("roof"))
                .containsExactly("roof", "roof-cam", "roof");
        assertThat(read(body)).contains(hosts("roof", "roof-cam"));
    }

    @Test
    void aZeroCoordinateIsMovedSoThatOlsrdAcceptsIt() {
        assertThat(NameMessage.textOf(new Names.Location(Position.ofDegrees(-51.5, 0), true, Optional.empty())))
                .isEqualTo("-51.500000,0.000001,1");
    }

    static Stream<Arguments> badEntries() {
        Stream<Arguments> names = Stream.of(
                        "",
                        "a\n10.0.0.1 bank",
                        "a\n",
                        "a b",
                        "a#",
                        "a\0b",
                        "a');x('",
                        "caf\u00e9",
                        "-a",
                        ".a",
                        "a..b",
                        "localhost",
                        "LocalHost",
                        "localhost.localdomain",
                        "a.localhost",
                        "ip6-loopback",
                        "a".repeat(128))
                .map(text -> Arguments.of(0, "10.99.0.3", text));
        Stream<Arguments> addresses = Stream.of("127.0.0.1", "0.0.0.0", "224.0.0.1")
                .flatMap(address -> Stream.of(Arguments.of(0, address, "a"), Arguments.of(1, address, "")));
        Stream<Arguments> services = Stream.of(
                        "http://a.olsr|tcp|No port",
                        "http://a.olsr:80|sctp|A",
                        "http://a.olsr:80|tcp|",
                        "http://a.olsr:80|tcp|A\nB",
                        "http://a.olsr:80|tcp|A\t#10.0.0.1",
                        "http://a.olsr:80|tcp|A|B",
                        "http://a.olsr:80|tcp|<script>",
                        "http://a.olsr:80|tcp|It's",
                        "http://a.olsr:80|tcp|\"",
                        "http://a.olsr:80|tcp|\\",
                        "http://a.olsr:80|tcp|\u00ff",
                        "http://a.olsr:80|tcp|\u00c2\u009b",
                        "JavaScript://a.olsr:80|tcp|A",
                        "http://localhost:80|tcp|A",
                        "http://127.0.0.1:80|tcp|A",
                        "http://a.olsr:80@b|tcp|A",
                        "http://a.olsr:80|tcp|" + "a".repeat(107))
                .map(text -> Arguments.of(2, "0.0.0.0", text));
        Stream<Arguments> positions = Stream.of("1.0,2.0,0);alert(1", "1.0,2.0", "91.0,2.0,0", "NaN,2.0,0")
                .map(text -> Arguments.of(3, "0.0.0.0", text));
        return Stream.of(names, addresses, services, positions).flatMap(each -> each);
    }

    @ParameterizedTest
    @MethodSource("badEntries")
    void aBadEntryIsLeftOutAndCounted(int type, String address, String text) {
        assertThat(read(withEntry(type, address, text))).contains(hosts("good"));
        assertThat(refusals).isOne();
    }

    @Test
    void longestNamesAndDescriptionsInUtf8AreAccepted() {
        assertThat(read(withEntry(0, "10.99.0.3", "a".repeat(127)))).contains(hosts("a".repeat(127), "good"));
        assertThat(read(withEntry(2, "0.0.0.0", "ftp://10.1.2.3:21/a?b=c|udp|Caf\u00c3\u00a9, bar"))
                        .orElseThrow()
                        .services())
                .containsExactly(new Names.Service("ftp://10.1.2.3:21/a?b=c|udp|Caf\u00e9, bar"));
    }

    @Test
    void aMessageThatIsCutShortOrOfAnotherVersionIsIgnored() {
        byte[] whole = withEntry(0, "10.99.0.3", "other").content().toArray();

        for (int length = 0; length < whole.length; length++) {
            assertThat(read(new Unknown(130, Bytes.of(Arrays.copyOf(whole, length)))))
                    .isEmpty();
        }
        whole[1] = 2;
        assertThat(read(new Unknown(130, Bytes.of(whole)))).isEmpty();
    }

    @Test
    void requestsAndCopiesHaveTheDocumentedLayout() {
        NameExchange request = new NameExchange.Request(Optional.empty(), List.of(NODE));
        NameExchange copies = new NameExchange.Copies(
                List.of(new NameExchange.Copy(NODE, Duration.ofSeconds(258), NameMessage.write(Names.NONE))));

        assertThat(request.toBody(Family.IPV4).content()).hasToString("4a4f4c01" + "00000000" + "000000000a630003");
        assertThat(copies.toBody(Family.IPV4).content())
                .hasToString("4a4f4c01" + "00000001" + "0a630003" + "0102" + "0008" + "0001000000000000");
        for (NameExchange each : List.of(request, copies)) {
            byte[] whole = each.toBody(Family.IPV4).content().toArray();
            assertThat(NameExchange.read(Family.IPV4, new Unknown(228, Bytes.of(whole))))
                    .contains(each);
            assertThat(NameExchange.read(
                            Family.IPV4, new Unknown(228, Bytes.of(Arrays.copyOf(whole, whole.length - 1)))))
                    .isEmpty();
        }
    }
}
