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

/** Makes valid messages that no sane node would send, about so few addresses that they keep meeting. */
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

    int number(int below) {
        return data.consumeInt(0, 255) % below;
    }

    <T> T any(List<T> choices) {
        return choices.get(number(choices.size()));
    }

    <T> List<T> some(int most, Supplier<T> one) {
        return Stream.generate(one).limit(number(most + 1)).toList();
    }

    Address address() {
        return any(addresses);
    }

    Prefix prefix() {
        int length = any(List.of(0, 1, 24, addresses.get(0).family().addressBits()));
        return new Prefix(address().truncated(length), length);
    }

    SequenceNumber sequence() {
        return new SequenceNumber(number(16)).plus(any(List.of(0, 0, 0, 32_760, 65_528)));
    }

    /** A message, and the companion that fits it if it gets one. */
    List<Message> messages(Address source) {
        Address originator = number(2) == 0 ? source : address();
        Vtime validity = number(2) == 0 ? Vtime.LONGEST : new Vtime(number(256));
        int ttl = any(List.of(1, 255, 2, 0));
        int hops = any(List.of(0, 255, 3));
        Body body = body();
        List<Body> bodies = new ArrayList<>(List.of(body));
        if (body instanceof Hello hello && number(2) == 0) {
            bodies.add(Companion.of(hello, values()));
        } else if (body instanceof Tc tc && number(2) == 0) {
            bodies.add(number(2), Companion.of(tc, values()));
        }
        return bodies.stream()
                .map(each -> new Message(validity, originator, ttl, hops, sequence(), each))
                .toList();
    }

    private Body body() {
        return switch (number(16)) {
            case 14, 15 ->
                new Update(
                        number(8) / 7,
                        number(4),
                        number(256) - 1,
                        number(2) == 0,
                        number(4) == 0,
                        some(2, () -> new Update.Request(address(), number(4) - 1)),
                        some(5, () -> new Update.Row(prefix(), any(List.of(1, 0, 2, 5, 63, 64, 255)))));
            case 13 ->
                new GeoTc(
                        sequence(),
                        some(
                                3,
                                () -> new GeoTc.Row(
                                        address(), address(), address(), number(256), number(256), 65_535)));
            case 10, 11 ->
                new ClusterTc(
                        sequence(),
                        some(
                                5,
                                () -> new ClusterTc.Entry(
                                        any(List.of(ClusterTc.Kind.values())),
                                        false,
                                        number(4) == 0,
                                        address(),
                                        address(),
                                        any(List.of(64, 0, 65_535)))));
            case 12 -> new InternetAccess(card(), some(2, this::address), Bytes.of());
            case 0, 1 -> hello();
            case 2, 3 -> tc();
            case 4 -> {
                Hello hello = hello();
                yield new LqHello(hello, words(hello.addresses()));
            }
            case 5 -> {
                Tc tc = tc();
                yield new LqTc(tc, words(tc.neighbors()));
            }
            case 6 -> new Mid(some(3, this::address));
            case 7 ->
                new Hna(some(3, () -> number(4) > 0 ? Hna.Entry.of(prefix()) : new Hna.Entry(address(), address())));
            case 8 ->
                new Challenges(some(2, () -> new Challenges.Entry(number(2) == 0, address(), new Nonce(number(4)))));
            default -> new Unknown(130, Bytes.of(data.consumeBytes(number(6))));
        };
    }

    Card card() {
        return UplinkTarget.CARD.at(some(2, () -> new Endpoint(address(), 1)));
    }

    private Hello hello() {
        return new Hello(
                new Vtime(number(256)),
                new Willingness(7 - number(8)),
                some(
                        3,
                        () -> new Hello.Block(
                                LinkCode.of(any(List.of(6, 10, 1, 3, 0, 4, 5, 7, 8, 9, 11)))
                                        .orElseThrow(),
                                some(4, this::address))));
    }

    private Tc tc() {
        return new Tc(sequence(), any(List.of(0, LqTc.WHOLE)), some(5, this::address));
    }

    private List<QualityWord> words(List<Address> listed) {
        return listed.stream()
                .map(each -> new QualityWord(number(2) == 0 ? -1 : data.consumeInt()))
                .toList();
    }

    private Tlvs values() {
        Tlvs.Builder values = new Tlvs.Builder();
        for (int type : new TreeSet<>(some(6, () -> 1 + number(19)))) {
            byte[] value = number(3) == 0
                    ? new byte[] {1}
                    : number(2) == 0 ? address().bytes() : Arrays.copyOf(data.consumeBytes(number(33)), number(256));
            values.add(type, value.length).put(value);
        }
        if (number(3) == 0) {
            Position.write(position(), values.add(20, 9).put((byte) number(2)));
            ByteBuffer sink =
                    values.add(21, address().bytes().length + 14).put(address().bytes());
            Position.write(
                    position(),
                    sink.putChar((char) sequence().value())
                            .put((byte) number(256))
                            .put((byte) number(2))
                            .putChar((char) sequence().value()));
        }
        if (number(2) == 0) {
            ByteBuffer load = values.add(22, 21 + address().bytes().length).put((byte) number(2));
            IntStream.range(0, 5).forEach(field -> load.putInt((1 << number(32)) - 1));
            load.put(address().bytes());
        }
        return values.build();
    }

    Optional<Position> position() {
        return Optional.of(new Position(data.consumeInt() / 3, data.consumeInt() / 2))
                .filter(unused -> number(4) > 0);
    }
}
