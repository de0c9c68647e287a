package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.Limit;
import jolsrd.core.Numbering;
import jolsrd.core.RouterState;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.GeoRole;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Timing;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Family;
import jolsrd.message.Message;
import jolsrd.message.NameExchange;
import jolsrd.message.NameMessage;
import jolsrd.message.Names;
import jolsrd.message.Packet;
import jolsrd.message.Position;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NameServiceTest {
    private static final Parameters LQ =
            Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build();

    private TestNetwork network;

    static Stream<Parameters> modes() {
        return Stream.of(
                Parameters.DEFAULTS,
                Parameters.DEFAULTS.toBuilder().timing(Timing.FIXED).build(),
                LQ,
                ClusterTest.BIC,
                GeoTest.parametersFor(GeoRole.SINK, Timing.ADAPTIVE));
    }

    private static Input.NamesRead reading(String... names) {
        return new Input.NamesRead(
                List.of(names),
                List.of(),
                List.of(),
                List.of(),
                Optional.empty(),
                Duration.ofMinutes(2),
                Duration.ofMinutes(30));
    }

    private static Names named(String name, Address address) {
        return new Names(List.of(new Names.Host(name, address)), List.of(), List.of(), Optional.empty());
    }

    /** Starts a line in which node i is called "ni". */
    private void startLine(int count, Parameters each) {
        network = new TestNetwork(1, count, each)
                .connectInLine(IntStream.range(0, count).toArray());
        nameAll();
    }

    private void nameAll() {
        for (int i = 0; i < network.mesh.nodes().size(); i++) {
            network.node(i).sense(reading("n" + i));
        }
    }

    private List<String> namesAt(int node) {
        return network.node(node).state().names().stream()
                .flatMap(entry -> entry.names().hosts().stream())
                .map(Names.Host::name)
                .toList();
    }

    private void assertAllKnowAllWithin(int seconds) {
        int count = network.mesh.nodes().size();
        network.mesh.runUntil(
                () -> IntStream.range(0, count).allMatch(i -> namesAt(i).size() == count), Duration.ofSeconds(seconds));
        IntStream.range(0, count).forEach(i -> assertThat(namesAt(i)).hasSize(count));
    }

    private long originated(int type) {
        return network.messages()
                .filter(message -> message.body().type() == type && message.hopCount() == 0)
                .count();
    }

    /** Gives node 0 a message that node 1 has relayed. */
    private void inject(Address originator, int sequence, int ttl, Body body) {
        inject(originator, sequence, ttl, Vtime.LONGEST.duration(), body);
    }

    private void inject(Address originator, int sequence, int ttl, Duration validity, Body body) {
        Message message = new Message(Vtime.atLeast(validity), originator, ttl, 0, new SequenceNumber(sequence), body);
        network.node(0)
                .handle(new Input.PacketArrived(
                        network.node(0).radio().local().id(),
                        network.node(1).address(),
                        new Packet(new SequenceNumber(sequence), List.of(message))));
    }

    @ParameterizedTest
    @MethodSource("modes")
    void namesSpreadAndALateNodeLearnsThemInSeconds(Parameters mode) {
        startLine(5, mode);
        assertAllKnowAllWithin(40);
        network.run(90);

        network.add(mode).sense(reading("late"));
        network.connect(4, 5, 1);

        assertAllKnowAllWithin(30);
    }

    @Test
    void namesSpreadInIpv6() {
        Mesh mesh = new Mesh(Family.IPV6, 1);
        Node one = mesh.add(LQ);
        one.sense(reading("one"));
        one.radio().connect(mesh.add(LQ).radio(), Propagation.delivering(1));
        mesh.run(Duration.ofSeconds(80));
        Node late = mesh.add(LQ);
        late.sense(reading());
        late.radio().connect(one.radio(), Propagation.delivering(1));

        mesh.run(Duration.ofSeconds(15));

        assertThat(late.state().names())
                .extracting(RouterState.NameEntry::names)
                .contains(named("one", one.address()));
    }

    @Test
    void twoLongMeshesThatMeetExchangeAllNames() {
        network = new TestNetwork(1, 16, Parameters.DEFAULTS)
                .connectInLine(IntStream.range(0, 8).toArray())
                .connectInLine(IntStream.range(8, 16).toArray());
        nameAll();
        network.run(100);

        network.connect(7, 8, 1);

        assertAllKnowAllWithin(25);
    }

    @Test
    void aRenameReplacesTheOldNameAtOnceAndAGoodbyeRemovesIt() {
        startLine(4, Parameters.DEFAULTS);
        network.run(100);

        network.node(3).sense(reading("new"));
        network.run(3);
        assertThat(namesAt(0)).containsExactlyInAnyOrder("n0", "n1", "n2", "new");

        network.node(3).stop();
        network.run(2);
        assertThat(namesAt(0)).containsExactlyInAnyOrder("n0", "n1", "n2");
    }

    @Test
    void aRestartedNodeGetsTheNamesBackAndACrashedOnesExpire() {
        startLine(3, Parameters.DEFAULTS);
        network.run(100);
        Numbering numbering = network.node(0).numbering();

        network.node(0).start(Parameters.DEFAULTS, numbering);
        assertAllKnowAllWithin(15);

        network.node(2).crash();
        network.run(1500);
        assertThat(namesAt(0)).contains("n2");
        network.run(400);
        assertThat(namesAt(0)).containsExactlyInAnyOrder("n0", "n1");
    }

    @Test
    void namesLeaveWithATcEveryTwoMinutesTowardOlsrdAndRarelyOtherwise() {
        for (Parameters mode : List.of(LQ, Parameters.DEFAULTS)) {
            startLine(3, mode);
            network.run(100);

            network.bytesSentDuring(() -> network.run(mode.equals(LQ) ? 600 : 1800));

            assertThat(originated(NameMessage.TYPE) / 3).isEqualTo(mode.equals(LQ) ? 5 : 2);
            assertThat(originated(NameExchange.TYPE)).isZero();
            assertThat(network.messages().filter(message -> message.body().type() == NameMessage.TYPE))
                    .allMatch(message -> message.validity().code() == 0xde);
            assertThat(network.sent)
                    .filteredOn(sent -> sent.sender().node().equals(network.node(1))
                            && has(sent, network.node(1).address(), NameMessage.TYPE))
                    .isNotEmpty()
                    .allMatch(sent -> has(sent, network.node(1).address(), mode.equals(LQ) ? 202 : 2));
        }
    }

    private static boolean has(Broadcast sent, Address originator, int type) {
        return sent.packet().messages().stream()
                .anyMatch(message -> message.originator().equals(originator)
                        && message.body().type() == type);
    }

    @Test
    void aPlainNodeSendsNoRequestsAndANameDoesNotMakeALeafSendTcs() {
        startLine(3, Parameters.RFC_3626);

        network.add(Parameters.RFC_3626);
        network.connect(2, 3, 1);
        network.run(60);

        assertThat(namesAt(2)).contains("n0");
        assertThat(originated(NameExchange.TYPE)).isZero();
        assertThat(network.messages())
                .noneMatch(message -> message.body() instanceof Tc
                        && message.originator().equals(network.node(0).address()));
    }

    @Test
    void aFixedTimerNodeThatJoinsIsSentTheNamesSoonAndIsAskedAboutOnlyAFewTimes() {
        startLine(3, Parameters.DEFAULTS);
        network.run(300);

        network.add(Parameters.RFC_3626); // like olsrd, it neither asks nor answers
        network.connect(2, 3, 1);
        network.bytesSentDuring(() -> network.run(30));
        assertThat(namesAt(3)).containsExactlyInAnyOrder("n0", "n1", "n2");

        network.run(200);
        assertThat(originated(NameExchange.TYPE)).isEqualTo(3 * 4);
    }

    @Test
    void theEmptyMessagesOfAnOlsrdWithoutANameCauseNoRequests() {
        startLine(2, Parameters.DEFAULTS);
        Address nameless = network.add(Parameters.RFC_3626).address();
        network.connect(1, 2, 1);
        network.run(300);
        network.sent.clear();
        for (int sequence = 30_000; sequence < 30_003; sequence++) {
            inject(nameless, sequence, 1, NameMessage.write(Names.NONE));
            network.run(120);
        }
        assertThat(originated(NameExchange.TYPE)).isZero();
    }

    @Test
    void aNodeThatHasMissedTheRepeatsGetsACopyBeforeTheNamesExpire() {
        startLine(3, Parameters.DEFAULTS);
        network.run(100);
        Address far = network.node(2).address();

        inject(far, 1, 1, Duration.ofSeconds(80), NameMessage.write(named("n2", far)));

        assertThat(network.mesh.runUntil(() -> !namesAt(0).contains("n2"), Duration.ofSeconds(100)))
                .isEmpty();
    }

    @Test
    void aNodeNamesOnlyItsOwnAddressesAndThoseInItsNetworks() {
        network = new TestNetwork(1, 1, Parameters.DEFAULTS);
        Node gateway = network.add(Parameters.DEFAULTS.toBuilder()
                .announced(Set.of(Prefix.parse("192.168.1.0/24"), Prefix.parse("0.0.0.0/0")))
                .build());
        Address alias = gateway.addRadio().local().address();
        network.connect(0, 1, 1);
        Address foreign = Address.parse("198.51.100.1");
        Input.NamesRead claims = new Input.NamesRead(
                List.of(),
                List.of(
                        new Names.Host("alias", alias),
                        new Names.Host("printer", Address.parse("192.168.1.9")),
                        new Names.Host("neighbor", network.node(0).address()),
                        new Names.Host("bank", foreign)),
                List.of(foreign),
                List.of(new Names.Service("http://198.51.100.1:80|tcp|Bank")),
                Optional.of(Position.ofDegrees(1, 2)),
                Duration.ofMinutes(2),
                Duration.ofMinutes(30));
        Names owned = new Names(
                claims.hosts().subList(0, 2),
                List.of(),
                List.of(),
                Optional.of(new Names.Location(Position.ofDegrees(1, 2), true, Optional.empty())));

        gateway.sense(claims);
        network.run(20);
        assertThat(network.messages().filter(message -> message.body().type() == NameMessage.TYPE))
                .isNotEmpty()
                .allMatch(message -> message.body().equals(NameMessage.write(owned)));

        inject(gateway.address(), 1, 255, NameMessage.write(claims.forNode(gateway.address(), true)));
        assertThat(network.node(0).state().names())
                .extracting(RouterState.NameEntry::names)
                .containsExactly(owned);
    }

    @Test
    void neitherAnOvertakenMessageNorAnOlderCopyBringsBackAnOldName() {
        startLine(2, Parameters.DEFAULTS);
        network.run(10);
        Address far = Address.parse("10.9.9.9");
        NameExchange.Copy old = new NameExchange.Copy(far, Duration.ofHours(1), NameMessage.write(named("old", far)));

        inject(far, 8, 255, NameMessage.write(named("new", far)));
        inject(far, 7, 255, old.names());
        inject(network.node(1).address(), 9, 1, new NameExchange.Copies(List.of(old)).toBody(Family.IPV4));
        assertThat(namesAt(0)).contains("new").doesNotContain("old");

        network.run(4);
        inject(far, 1, 255, NameMessage.write(named("restarted", far)));
        assertThat(namesAt(0)).contains("restarted");
    }

    @Test
    void inventedNodesCannotFillTheTableForLong() {
        startLine(2, Parameters.DEFAULTS);
        network.run(10);
        Body large = NameMessage.write(new Names(
                IntStream.range(10, 60)
                        .mapToObj(n -> new Names.Host("h" + n, Address.parse("10.9.9.9")))
                        .toList(),
                List.of(),
                List.of(),
                Optional.empty()));

        for (int n = 0; n < 2000; n++) {
            inject(Address.parse("10.8." + n / 256 + "." + n % 256), n, 1, large);
        }
        assertThat(nameBytes().refused()).isPositive();
        assertThat(nameBytes().used()).isBetween(9_900_000, Limit.NAME_BYTES.most());

        network.run(6);
        assertThat(nameBytes().used()).isBetween(1, 1000);
        assertThat(namesAt(0)).containsExactlyInAnyOrder("n0", "n1");
    }

    private RouterState.LimitEntry nameBytes() {
        return network.node(0).state().limits().get(Limit.NAME_BYTES.ordinal());
    }
}
