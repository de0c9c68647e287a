package jolsrd.core.rfc3626.router;

import static jolsrd.core.rfc3626.router.RouterFixture.ETH;
import static jolsrd.core.rfc3626.router.RouterFixture.SYMMETRIC;
import static jolsrd.core.rfc3626.router.RouterFixture.WLAN;
import static jolsrd.core.rfc3626.router.RouterFixture.block;
import static jolsrd.core.rfc3626.router.RouterFixture.hello;
import static jolsrd.core.rfc3626.router.RouterFixture.message;
import static jolsrd.core.rfc3626.router.RouterFixture.node;
import static jolsrd.core.rfc3626.router.RouterFixture.tc;
import static org.assertj.core.api.Assertions.assertThat;

import jolsrd.core.Drop;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.message.Body;
import jolsrd.message.Bytes;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Unknown;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FloodingTest {
    private static final Body NEWS = new Unknown(130, Bytes.of(new byte[] {1, 2, 3, 4}));
    private final RouterFixture fixture = new RouterFixture();

    @Test
    void aSelectorsMessageIsRelayedOnceOnEveryInterfaceWhateverItsType() {
        fixture.use(WLAN, ETH);
        fixture.befriend(2);
        fixture.befriend(3);
        Message message = fixture.message(9, 15, NEWS);
        fixture.hear(2, message);
        fixture.hear(3, message);
        assertThat(fixture.messagesFrom(9)).as("before the jitter").isEmpty();
        fixture.run(0.5);
        Message relayed = new Message(message.validity(), node(9), 254, 1, message.sequence(), NEWS);
        assertThat(fixture.messagesFrom(9)).containsExactly(relayed, relayed);
    }

    @Test
    void othersAreReadButNotRelayed() {
        fixture.hearHello(2, block(SYMMETRIC, 1, 3));
        fixture.hear(2, fixture.message(3, 15, tc(1, 4)));
        fixture.run(1);
        assertThat(fixture.routes()).contains("4 via 2, 3");
        assertThat(fixture.messagesFrom(3)).isEmpty();
    }

    @Test
    void aStrangersMessageIsNotRecordedAsSeen() {
        fixture.befriend(2);
        Message message = fixture.message(9, 15, NEWS);
        fixture.hear(5, message);
        fixture.hear(2, message);
        fixture.run(1);
        assertThat(fixture.drops()).containsExactly(Drop.SENDER_NOT_SYMMETRIC);
        assertThat(fixture.messagesFrom(9)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "1, 1, 0", "2, 1, 1"})
    void theTimeToLiveDecidesWhetherToReadAndToRelay(int ttl, int read, int relayed) {
        fixture.befriend(2);
        fixture.hear(2, new Message(Vtime.LONGEST, node(9), ttl, 0, new SequenceNumber(1), tc(1, 8)));
        fixture.run(1);
        assertThat(fixture.router.state().topology()).hasSize(read);
        assertThat(fixture.messagesFrom(9)).hasSize(relayed);
    }

    @Test
    void ourOwnMessagesAreIgnored() {
        fixture.befriend(2);
        fixture.hear(2, fixture.message(1, 15, tc(1, 8)));
        fixture.hear(1, fixture.message(1, 6, hello()));
        assertThat(fixture.router.state().topology()).isEmpty();
        assertThat(fixture.router.state().links()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 33, 1000, 32760, 32768, 32775, 65000, 65530})
    void messagesFromBeforeAndAfterARestartAreEachRelayedOnce(int jump) {
        fixture.befriend(2);
        for (int round = 0; round < 3; round++) {
            for (int i = 0; i < 5; i++) {
                fixture.hear(
                        2, message(9, (65533 + i) % 65536, 15, NEWS), message(9, (65533 + jump + i) % 65536, 15, NEWS));
            }
            fixture.run(1);
        }
        assertThat(fixture.messagesFrom(9)).hasSize(10).doesNotHaveDuplicates();
    }

    @Test
    void aMessageIsRememberedForThirtySeconds() {
        fixture.befriend(2);
        Message message = fixture.message(9, 15, NEWS);
        fixture.hear(2, message);
        fixture.run(29.9);
        fixture.hear(2, message);
        fixture.run(0.6);
        assertThat(fixture.messagesFrom(9)).hasSize(1);
        fixture.hear(2, message);
        fixture.run(0.6);
        assertThat(fixture.messagesFrom(9)).hasSize(2);
    }

    @Test
    void interfacesStayApartHoweverOftenAnAdapterIsReplugged() {
        for (int index = 3; index < 40; index++) {
            LocalInterface adapter = new LocalInterface(new InterfaceId(index), "eth0", node(101), 1500);
            fixture.use(WLAN, adapter);
            fixture.befriend(2);
            fixture.hear(adapter, node(3), fixture.message(3, 6, hello(block(SYMMETRIC, 101))));
            fixture.sent.clear();

            Message message = fixture.message(9, 15, NEWS);
            fixture.hear(adapter, node(3), message);
            fixture.hear(2, message);
            fixture.run(1);

            assertThat(fixture.messagesFrom(9)).as("with index %d", index).hasSize(2);
        }
    }
}
