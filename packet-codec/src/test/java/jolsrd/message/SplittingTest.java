package jolsrd.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplittingTest {
    private static final int MAX_BODY_BYTES = 1200;

    private static List<Address> addresses(Family family, int from, int count) {
        return IntStream.range(from, from + count)
                .mapToObj(i -> new Address(family, (long) i << 32, 0))
                .toList();
    }

    private static Message message(int bodyBytes) {
        return new Message(
                Vtime.LONGEST,
                Address.parse("10.0.0.1"),
                1,
                0,
                new SequenceNumber(0),
                new Unknown(200, Bytes.of(new byte[bodyBytes])));
    }

    @ParameterizedTest
    @EnumSource
    void longMessagesAreSplitIntoPartsThatFitAndKeepEveryEntry(Family family) {
        List<Address> all = addresses(family, 1, 1000);
        List<Tc> tcs = new Tc(new SequenceNumber(9), all).split(family, MAX_BODY_BYTES);
        List<Mid> mids = new Mid(all).split(family, MAX_BODY_BYTES);
        Hna hna = Hna.of(all.stream().map(Prefix::host).toList());

        assertThat(tcs).flatMap(Tc::neighbors).isEqualTo(all);
        assertThat(tcs).allMatch(tc -> tc.ansn().value() == 9);
        assertThat(mids).flatMap(Mid::interfaces).isEqualTo(all);
        assertThat(hna.split(family, MAX_BODY_BYTES)).flatMap(Hna::entries).isEqualTo(hna.entries());
        assertThat(Stream.of(tcs, mids, hna.split(family, MAX_BODY_BYTES)).<Body>flatMap(List::stream))
                .allMatch(part -> part.size(family) <= MAX_BODY_BYTES);
    }

    @ParameterizedTest
    @EnumSource
    void everyLinkOfASplitHelloKeepsItsLinkCode(Family family) {
        List<Hello.Block> blocks = List.of(
                new Hello.Block(LinkCode.of(1).orElseThrow(), addresses(family, 1, 3)),
                new Hello.Block(LinkCode.of(6).orElseThrow(), addresses(family, 10, 400)),
                new Hello.Block(LinkCode.of(10).orElseThrow(), addresses(family, 1000, 70)));
        List<Hello> parts = new Hello(Vtime.SHORTEST, Willingness.DEFAULT, blocks).split(family, MAX_BODY_BYTES);

        assertThat(parts).allMatch(part -> part.size(family) <= MAX_BODY_BYTES);
        for (Hello.Block block : blocks) {
            assertThat(parts.stream()
                            .flatMap(part -> part.blocks().stream())
                            .filter(piece -> piece.code().equals(block.code())))
                    .flatMap(Hello.Block::addresses)
                    .isEqualTo(block.addresses());
        }
    }

    @Test
    void splittingAnEmptyTcGivesOnePart() {
        assertThat(new Tc(new SequenceNumber(1), List.of()).split(Family.IPV4, MAX_BODY_BYTES))
                .hasSize(1);
    }

    @Test
    void messagesShareAPacketWhileTheyFit() {
        List<Packet> packets = Packet.pack(
                List.of(message(36), message(36), message(0), message(500), message(0)),
                100,
                new SequenceNumber(0xffff));

        assertThat(packets).map(Packet::size).containsExactly(100, 16, 516, 16);
        assertThat(packets).map(packet -> packet.sequence().value()).containsExactly(0xffff, 0, 1, 2);
    }

    @Test
    void anUnalignedMessageIsTheLastInItsPacket() {
        assertThat(Packet.pack(List.of(message(0), message(1), message(0)), 100, new SequenceNumber(0)))
                .map(Packet::size)
                .containsExactly(29, 16);
    }
}
