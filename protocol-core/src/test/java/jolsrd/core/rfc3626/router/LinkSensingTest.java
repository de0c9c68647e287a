package jolsrd.core.rfc3626.router;

import static jolsrd.core.rfc3626.router.RouterFixture.ASYMMETRIC;
import static jolsrd.core.rfc3626.router.RouterFixture.ETH;
import static jolsrd.core.rfc3626.router.RouterFixture.LOST;
import static jolsrd.core.rfc3626.router.RouterFixture.SYMMETRIC;
import static jolsrd.core.rfc3626.router.RouterFixture.WLAN;
import static jolsrd.core.rfc3626.router.RouterFixture.block;
import static jolsrd.core.rfc3626.router.RouterFixture.hello;
import static jolsrd.core.rfc3626.router.RouterFixture.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Random;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Notice;
import jolsrd.core.Numbering;
import jolsrd.core.Route;
import jolsrd.core.Router;
import jolsrd.core.RouterState.LinkEntry.Status;
import jolsrd.core.Routers;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Packet;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.Test;

class LinkSensingTest {
    private final RouterFixture fixture = new RouterFixture();

    @Test
    void anAsymmetricLinkGivesNoRoute() {
        fixture.receiveHello(2);
        assertThat(fixture.linkStatus(2)).isEqualTo(Status.ASYMMETRIC);
        assertThat(fixture.runUntilSent(Hello.class).blocks()).containsExactly(block(ASYMMETRIC, 2));
        assertThat(fixture.routes()).isEmpty();
    }

    @Test
    void aSilentSymmetricLinkBecomesLostAndIsThenRemoved() {
        fixture.receiveHello(2, block(ASYMMETRIC, 1));
        assertThat(fixture.routes()).containsExactly("2 via 2, 1");
        fixture.runSeconds(5.999);
        assertThat(fixture.linkStatus(2)).isEqualTo(Status.SYMMETRIC);
        fixture.runSeconds(0.001);
        assertThat(fixture.routes()).isEmpty();
        assertThat(fixture.runUntilSent(Hello.class).blocks()).containsExactly(block(LOST, 2));
        fixture.runSeconds(6);
        assertThat(fixture.router.state().neighbors()).isEmpty();
        assertThat(fixture.notices)
                .containsExactly(new Notice.NeighborGained(node(2), WLAN.id()), new Notice.NeighborLost(node(2)));
    }

    @Test
    void beingListedAsLostRemovesSymmetryTwoHopNeighborsSelectorAndRoutes() {
        fixture.addMprSelector(2, 3);
        fixture.receiveHello(2, block(LOST, 1), block(SYMMETRIC, 3));
        assertThat(fixture.linkStatus(2)).isEqualTo(Status.ASYMMETRIC);
        assertThat(fixture.neighbor(2).twoHop()).isEmpty();
        assertThat(fixture.neighbor(2).mprSelector()).isFalse();
        assertThat(fixture.routes()).isEmpty();
    }

    @Test
    void anUnspecifiedEntryDoesNotUndoASymmetricOne() {
        fixture.receiveHello(
                2, block(SYMMETRIC, 1), block(new LinkCode(LinkType.UNSPECIFIED, NeighborType.SYMMETRIC), 1));
        assertThat(fixture.linkStatus(2)).isEqualTo(Status.SYMMETRIC);
    }

    @Test
    void aLinkLayerNotificationBreaksALinkAtOnce() {
        fixture.addMprSelector(2, 3);
        fixture.handle(new Input.LinkBroken(WLAN.id(), node(2)));
        assertThat(fixture.routes()).isEmpty();
        assertThat(fixture.runUntilSent(Hello.class).blocks()).containsExactly(block(LOST, 2));
        fixture.addMprSelector(2);
        assertThat(fixture.routes())
                .as("the neighbor has not yet heard that the link is lost")
                .isEmpty();
        fixture.runSeconds(1);
        fixture.receiveHello(2, block(ASYMMETRIC, 1));
        assertThat(fixture.routes()).containsExactly("2 via 2, 1");
    }

    @Test
    void hysteresisAcceptsALinkAfterThreePacketsAndRejectsItAfterLosses() {
        RouterFixture withHysteresis = new RouterFixture(
                Parameters.RFC_3626.toBuilder().hysteresis(true).build());
        withHysteresis.receiveHello(2, block(ASYMMETRIC, 1));
        withHysteresis.receiveHello(2, block(ASYMMETRIC, 1));
        assertThat(withHysteresis.linkStatus(2)).isEqualTo(Status.PENDING); // The quality is 0.75.
        assertThat(withHysteresis.runUntilSent(Hello.class).blocks())
                .noneMatch(block -> block.code().link() != LinkType.UNSPECIFIED);
        withHysteresis.receiveHello(2, block(ASYMMETRIC, 1));
        assertThat(withHysteresis.linkStatus(2)).isEqualTo(Status.SYMMETRIC); // The quality is 0.875.
        withHysteresis.skipPacketNumbers(2, 1);
        withHysteresis.receiveHello(2, block(ASYMMETRIC, 1));
        assertThat(withHysteresis.linkStatus(2)).isEqualTo(Status.SYMMETRIC); // It fell to 0.44, and is now 0.72.
        withHysteresis.runSeconds(5.1);
        assertThat(withHysteresis.linkStatus(2)).isEqualTo(Status.LOST); // Two missed HELLOs lower it to 0.18.
    }

    @Test
    void aNeighborOfAnotherInterfaceIsListedAsUnspecified() {
        fixture.setInterfaces(WLAN, ETH);
        fixture.receive(ETH, node(102), fixture.message(2, 6, hello(block(ASYMMETRIC, 101))));
        fixture.sent.clear();
        fixture.runSeconds(2);
        assertThat(fixture.sent)
                .extracting(
                        RouterFixture.Sent::on,
                        each -> each.packet().messages().get(0).body())
                .contains(
                        tuple(WLAN.id(), hello(block(new LinkCode(LinkType.UNSPECIFIED, NeighborType.SYMMETRIC), 2))),
                        tuple(ETH.id(), hello(block(SYMMETRIC, 102))));
        assertThat(fixture.routes()).containsExactly("2 via 102, 1", "102 via 102, 1");
    }

    @Test
    void linksSurviveARenameButNotANewAddress() {
        fixture.addMprSelector(2);
        fixture.setInterfaces(new LocalInterface(WLAN.id(), "mesh0", node(1), 1400));
        assertThat(fixture.routes()).hasSize(1);
        fixture.setInterfaces(new LocalInterface(WLAN.id(), "mesh0", node(9), 1400));
        assertThat(fixture.routes()).isEmpty();
    }

    @Test
    void equalLinkLocalAddressesOnTwoInterfacesAreTwoNeighbors() {
        LocalInterface one = new LocalInterface(new InterfaceId(1), "a", Address.parse("fd00::1"), 1500);
        LocalInterface two = new LocalInterface(new InterfaceId(2), "b", Address.parse("fd00::101"), 1500);
        Router router = Routers.create(
                one.address(), Parameters.RFC_3626, Numbering.random(new Random(1)), new Random(1), Time.ZERO);
        router.handle(new Input.InterfacesChanged(List.of(one, two)), Time.ZERO);
        for (LocalInterface on : List.of(one, two)) {
            Message hello = new Message(
                    Vtime.LONGEST,
                    Address.parse("fd00::2:" + on.id().index()),
                    1,
                    0,
                    new SequenceNumber(1),
                    hello(new Hello.Block(ASYMMETRIC, List.of(on.address()))));
            router.handle(
                    new Input.PacketArrived(
                            on.id(), Address.parse("fe80::1"), new Packet(new SequenceNumber(1), List.of(hello))),
                    Time.ZERO);
        }
        router.poll(Time.ZERO);
        assertThat(router.state().routes())
                .containsExactlyInAnyOrder(
                        new Route(Prefix.parse("fd00::2:1"), Address.parse("fe80::1"), one.id(), 1, Cost.INFINITE),
                        new Route(Prefix.parse("fd00::2:2"), Address.parse("fe80::1"), two.id(), 1, Cost.INFINITE));
    }
}
