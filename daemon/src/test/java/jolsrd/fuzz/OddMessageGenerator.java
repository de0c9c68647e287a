package jolsrd.fuzz;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Bytes;
import jolsrd.message.Card;
import jolsrd.message.Challenges;
import jolsrd.message.ClusterTc;
import jolsrd.message.Companion;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.GeoTc;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.InternetAccess;
import jolsrd.message.LinkCode;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Nonce;
import jolsrd.message.Position;
import jolsrd.message.Prefix;
import jolsrd.message.QualityWord;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Unknown;
import jolsrd.message.Update;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;

/**
 * Generates well-formed but implausible messages. They use only a few addresses, so that they often concern the same
 * nodes.
 */
record OddMessageGenerator(FuzzedDataProvider data, List<Address> addresses) {
    static OddMessageGenerator of(FuzzedDataProvider data, Family family) {
        Stream<String> odd = family == Family.IPV4
                ? Stream.of("0.0.0.0", "127.0.0.1", "224.0.0.1")
                : Stream.of("::", "fe80::2", "ff02::1");
        return new OddMessageGenerator(
                data,
                Stream.concat(
                                IntStream.rangeClosed(1, 8)
                                        .mapToObj(n -> (family == Family.IPV4 ? "10.0.0." : "fd00::") + n),
                                odd)
                        .map(Address::parse)
                        .toList());
    }

    int intBelow(int below) {
        return data.consumeInt(0, 255) % below;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(intBelow(choices.size()));
    }

    <T> List<T> listOfAtMost(int most, Supplier<T> one) {
        return Stream.generate(one).limit(intBelow(most + 1)).toList();
    }

    Address address() {
        return oneOf(addresses);
    }

    Prefix prefix() {
        int length = oneOf(List.of(0, 1, 24, addresses.get(0).family().addressBits()));
        return new Prefix(address().truncated(length), length);
    }

    SequenceNumber sequence() {
        return new SequenceNumber(intBelow(16)).plus(oneOf(List.of(0, 0, 0, 32_760, 65_528)));
    }

    /** A message, and the companion that fits it if it gets one. */
    List<Message> messages(Address source) {
        Address originator = intBelow(2) == 0 ? source : address();
        Vtime validity = intBelow(2) == 0 ? Vtime.LONGEST : new Vtime(intBelow(256));
        int ttl = oneOf(List.of(1, 255, 2, 0));
        int hops = oneOf(List.of(0, 255, 3));
        Body body = body();
        List<Body> bodies = new ArrayList<>(List.of(body));
        if (body instanceof Hello hello && intBelow(2) == 0) {
            bodies.add(Companion.of(hello, tlvs()));
        } else if (body instanceof Tc tc && intBelow(2) == 0) {
            bodies.add(intBelow(2), Companion.of(tc, tlvs()));
        }
        return bodies.stream()
                .map(each -> new Message(validity, originator, ttl, hops, sequence(), each))
                .toList();
    }

    private Body body() {
        return switch (intBelow(16)) {
            case 14, 15 ->
                new Update(
                        intBelow(8) / 7,
                        intBelow(4),
                        intBelow(256) - 1,
                        intBelow(2) == 0,
                        intBelow(4) == 0,
                        listOfAtMost(2, () -> new Update.Request(address(), intBelow(4) - 1)),
                        listOfAtMost(5, () -> new Update.Row(prefix(), oneOf(List.of(1, 0, 2, 5, 63, 64, 255)))));
            case 13 ->
                new GeoTc(
                        sequence(),
                        listOfAtMost(
                                3,
                                () -> new GeoTc.Row(
                                        address(), address(), address(), intBelow(256), intBelow(256), 65_535)));
            case 10, 11 ->
                new ClusterTc(
                        sequence(),
                        listOfAtMost(
                                5,
                                () -> new ClusterTc.Entry(
                                        oneOf(List.of(ClusterTc.Kind.values())),
                                        false,
                                        intBelow(4) == 0,
                                        address(),
                                        address(),
                                        oneOf(List.of(64, 0, 65_535)))));
            case 12 -> new InternetAccess(card(), listOfAtMost(2, this::address), Bytes.of());
            case 0, 1 -> hello();
            case 2, 3 -> tc();
            case 4 -> {
                Hello hello = hello();
                yield new LqHello(hello, qualityWords(hello.addresses()));
            }
            case 5 -> {
                Tc tc = tc();
                yield new LqTc(tc, qualityWords(tc.neighbors()));
            }
            case 6 -> new Mid(listOfAtMost(3, this::address));
            case 7 ->
                new Hna(listOfAtMost(
                        3, () -> intBelow(4) > 0 ? Hna.Entry.of(prefix()) : new Hna.Entry(address(), address())));
            case 8 ->
                new Challenges(listOfAtMost(
                        2, () -> new Challenges.Entry(intBelow(2) == 0, address(), new Nonce(intBelow(4)))));
            default -> new Unknown(130, Bytes.of(data.consumeBytes(intBelow(6))));
        };
    }

    Card card() {
        return UplinkTarget.CARD.at(listOfAtMost(2, () -> new Endpoint(address(), 1)));
    }

    private Hello hello() {
        return new Hello(
                new Vtime(intBelow(256)),
                new Willingness(7 - intBelow(8)),
                listOfAtMost(
                        3,
                        () -> new Hello.Block(
                                LinkCode.of(oneOf(List.of(6, 10, 1, 3, 0, 4, 5, 7, 8, 9, 11)))
                                        .orElseThrow(),
                                listOfAtMost(4, this::address))));
    }

    private Tc tc() {
        return new Tc(sequence(), oneOf(List.of(0, LqTc.WHOLE)), listOfAtMost(5, this::address));
    }

    private List<QualityWord> qualityWords(List<Address> listed) {
        return listed.stream()
                .map(each -> new QualityWord(intBelow(2) == 0 ? -1 : data.consumeInt()))
                .toList();
    }

    private Tlvs tlvs() {
        Tlvs.Builder values = new Tlvs.Builder();
        for (int type : new TreeSet<>(listOfAtMost(6, () -> 1 + intBelow(19)))) {
            byte[] value = intBelow(3) == 0
                    ? new byte[] {1}
                    : intBelow(2) == 0
                            ? address().bytes()
                            : Arrays.copyOf(data.consumeBytes(intBelow(33)), intBelow(256));
            values.add(type, value.length).put(value);
        }
        if (intBelow(3) == 0) {
            Position.write(position(), values.add(20, 9).put((byte) intBelow(2)));
            ByteBuffer sink =
                    values.add(21, address().bytes().length + 14).put(address().bytes());
            Position.write(
                    position(),
                    sink.putChar((char) sequence().value())
                            .put((byte) intBelow(256))
                            .put((byte) intBelow(2))
                            .putChar((char) sequence().value()));
        }
        if (intBelow(2) == 0) {
            ByteBuffer load = values.add(22, 21 + address().bytes().length).put((byte) intBelow(2));
            IntStream.range(0, 5).forEach(field -> load.putInt((1 << intBelow(32)) - 1));
            load.put(address().bytes());
        }
        return values.build();
    }

    Optional<Position> position() {
        return Optional.of(new Position(data.consumeInt() / 3, data.consumeInt() / 2))
                .filter(unused -> intBelow(4) > 0);
    }
}
