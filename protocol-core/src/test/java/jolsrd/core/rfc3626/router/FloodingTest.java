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
    private static final Body UNKNOWN_BODY = new Unknown(130, Bytes.of(new byte[] {1, 2, 3, 4}));
    private final RouterFixture fixture = new RouterFixture();

    @Test
    void aMessageFromAnMprSelectorIsRelayedOnceOnEveryInterfaceWhateverItsType() {
        fixture.setInterfaces(WLAN, ETH);
        fixture.addMprSelector(2);
        fixture.addMprSelector(3);
        Message message = fixture.message(9, 15, UNKNOWN_BODY);
        fixture.receive(2, message);
        fixture.receive(3, message);
        assertThat(fixture.sentMessagesOriginatedBy(9)).as("before the jitter").isEmpty();
        fixture.runSeconds(0.5);
        Message relayed = new Message(message.validity(), node(9), 254, 1, message.sequence(), UNKNOWN_BODY);
        assertThat(fixture.sentMessagesOriginatedBy(9)).containsExactly(relayed, relayed);
    }

    @Test
    void aMessageFromANonSelectorIsProcessedButNotRelayed() {
        fixture.receiveHello(2, block(SYMMETRIC, 1, 3));
        fixture.receive(2, fixture.message(3, 15, tc(1, 4)));
        fixture.runSeconds(1);
        assertThat(fixture.routes()).contains("4 via 2, 3");
        assertThat(fixture.sentMessagesOriginatedBy(3)).isEmpty();
    }

    @Test
    void aMessageFromANonNeighborIsNotEnteredInTheDuplicateSet() {
        fixture.addMprSelector(2);
        Message message = fixture.message(9, 15, UNKNOWN_BODY);
        fixture.receive(5, message);
        fixture.receive(2, message);
        fixture.runSeconds(1);
        assertThat(fixture.dropReasons()).containsExactly(Drop.SENDER_NOT_SYMMETRIC);
        assertThat(fixture.sentMessagesOriginatedBy(9)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "1, 1, 0", "2, 1, 1"})
    void theTimeToLiveDecidesWhetherToProcessAndToRelay(int ttl, int processed, int relayed) {
        fixture.addMprSelector(2);
        fixture.receive(2, new Message(Vtime.LONGEST, node(9), ttl, 0, new SequenceNumber(1), tc(1, 8)));
        fixture.runSeconds(1);
        assertThat(fixture.router.state().topology()).hasSize(processed);
        assertThat(fixture.sentMessagesOriginatedBy(9)).hasSize(relayed);
    }

    @Test
    void ourOwnMessagesAreIgnored() {
        fixture.addMprSelector(2);
        fixture.receive(2, fixture.message(1, 15, tc(1, 8)));
        fixture.receive(1, fixture.message(1, 6, hello()));
        assertThat(fixture.router.state().topology()).isEmpty();
        assertThat(fixture.router.state().links()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 33, 1000, 32760, 32768, 32775, 65000, 65530})
    void messagesFromBeforeAndAfterARestartAreEachRelayedOnce(int jump) {
        fixture.addMprSelector(2);
        for (int round = 0; round < 3; round++) {
            for (int i = 0; i < 5; i++) {
                fixture.receive(
                        2,
                        message(9, (65533 + i) % 65536, 15, UNKNOWN_BODY),
                        message(9, (65533 + jump + i) % 65536, 15, UNKNOWN_BODY));
            }
            fixture.runSeconds(1);
        }
        assertThat(fixture.sentMessagesOriginatedBy(9)).hasSize(10).doesNotHaveDuplicates();
    }

    @Test
    void aDuplicateIsSuppressedForThirtySeconds() {
        fixture.addMprSelector(2);
        Message message = fixture.message(9, 15, UNKNOWN_BODY);
        fixture.receive(2, message);
        fixture.runSeconds(29.9);
        fixture.receive(2, message);
        fixture.runSeconds(0.6);
        assertThat(fixture.sentMessagesOriginatedBy(9)).hasSize(1);
        fixture.receive(2, message);
        fixture.runSeconds(0.6);
        assertThat(fixture.sentMessagesOriginatedBy(9)).hasSize(2);
    }

    @Test
    void theDuplicateSetDistinguishesInterfacesHoweverOftenAnAdapterIsReplugged() {
        for (int index = 3; index < 40; index++) {
            LocalInterface adapter = new LocalInterface(new InterfaceId(index), "eth0", node(101), 1500);
            fixture.setInterfaces(WLAN, adapter);
            fixture.addMprSelector(2);
            fixture.receive(adapter, node(3), fixture.message(3, 6, hello(block(SYMMETRIC, 101))));
            fixture.sent.clear();

            Message message = fixture.message(9, 15, UNKNOWN_BODY);
            fixture.receive(adapter, node(3), message);
            fixture.receive(2, message);
            fixture.runSeconds(1);

            assertThat(fixture.sentMessagesOriginatedBy(9))
                    .as("with index %d", index)
                    .hasSize(2);
        }
    }
}
