package jolsrd.core.olsr;

import static jolsrd.core.olsr.Bench.ETH;
import static jolsrd.core.olsr.Bench.SYMMETRIC;
import static jolsrd.core.olsr.Bench.WLAN;
import static jolsrd.core.olsr.Bench.block;
import static jolsrd.core.olsr.Bench.hello;
import static jolsrd.core.olsr.Bench.message;
import static jolsrd.core.olsr.Bench.node;
import static jolsrd.core.olsr.Bench.tc;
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
    private final Bench bench = new Bench();

    @Test
    void aSelectorsMessageIsRelayedOnceOnEveryInterfaceWhateverItsType() {
        bench.use(WLAN, ETH);
        bench.befriend(2);
        bench.befriend(3);
        Message message = bench.message(9, 15, NEWS);
        bench.hear(2, message);
        bench.hear(3, message);
        assertThat(bench.messagesFrom(9)).as("before the jitter").isEmpty();
        bench.run(0.5);
        Message relayed = new Message(message.validity(), node(9), 254, 1, message.sequence(), NEWS);
        assertThat(bench.messagesFrom(9)).containsExactly(relayed, relayed);
    }

    @Test
    void othersAreReadButNotRelayed() {
        bench.hearHello(2, block(SYMMETRIC, 1, 3));
        bench.hear(2, bench.message(3, 15, tc(1, 4)));
        bench.run(1);
        assertThat(bench.routes()).contains("4 via 2, 3");
        assertThat(bench.messagesFrom(3)).isEmpty();
    }

    @Test
    void aStrangersMessageIsNotRecordedAsSeen() {
        bench.befriend(2);
        Message message = bench.message(9, 15, NEWS);
        bench.hear(5, message);
        bench.hear(2, message);
        bench.run(1);
        assertThat(bench.drops()).containsExactly(Drop.SENDER_NOT_SYMMETRIC);
        assertThat(bench.messagesFrom(9)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "1, 1, 0", "2, 1, 1"})
    void theTimeToLiveDecidesWhetherToReadAndToRelay(int ttl, int read, int relayed) {
        bench.befriend(2);
        bench.hear(2, new Message(Vtime.LONGEST, node(9), ttl, 0, new SequenceNumber(1), tc(1, 8)));
        bench.run(1);
        assertThat(bench.router.state().topology()).hasSize(read);
        assertThat(bench.messagesFrom(9)).hasSize(relayed);
    }

    @Test
    void ourOwnMessagesAreIgnored() {
        bench.befriend(2);
        bench.hear(2, bench.message(1, 15, tc(1, 8)));
        bench.hear(1, bench.message(1, 6, hello()));
        assertThat(bench.router.state().topology()).isEmpty();
        assertThat(bench.router.state().links()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 33, 1000, 32760, 32768, 32775, 65000, 65530})
    void messagesFromBeforeAndAfterARestartAreEachRelayedOnce(int jump) {
        bench.befriend(2);
        for (int round = 0; round < 3; round++) {
            for (int i = 0; i < 5; i++) {
                bench.hear(
                        2, message(9, (65533 + i) % 65536, 15, NEWS), message(9, (65533 + jump + i) % 65536, 15, NEWS));
            }
            bench.run(1);
        }
        assertThat(bench.messagesFrom(9)).hasSize(10).doesNotHaveDuplicates();
    }

    @Test
    void aMessageIsRememberedForThirtySeconds() {
        bench.befriend(2);
        Message message = bench.message(9, 15, NEWS);
        bench.hear(2, message);
        bench.run(29.9);
        bench.hear(2, message);
        bench.run(0.6);
        assertThat(bench.messagesFrom(9)).hasSize(1);
        bench.hear(2, message);
        bench.run(0.6);
        assertThat(bench.messagesFrom(9)).hasSize(2);
    }

    @Test
    void interfacesStayApartHoweverOftenAnAdapterIsReplugged() {
        for (int index = 3; index < 40; index++) {
            LocalInterface adapter = new LocalInterface(new InterfaceId(index), "eth0", node(101), 1500);
            bench.use(WLAN, adapter);
            bench.befriend(2);
            bench.hear(adapter, node(3), bench.message(3, 6, hello(block(SYMMETRIC, 101))));
            bench.sent.clear();

            Message message = bench.message(9, 15, NEWS);
            bench.hear(adapter, node(3), message);
            bench.hear(2, message);
            bench.run(1);

            assertThat(bench.messagesFrom(9)).as("with index %d", index).hasSize(2);
        }
    }
}
