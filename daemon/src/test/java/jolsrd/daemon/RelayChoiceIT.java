package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Tests the relay selection algorithms from the papers. Node 1 reaches node 4 through node 2 or node 3. RFC 3626 rates
 * the two equally, so the standard algorithm chooses the lower address.
 */
class RelayChoiceIT {
    private static final Pattern RELAY = Pattern.compile("'address':'10.0.0.(\\d+)'[^}]*'mpr':true");
    private static final String POSITIVE_MOBILITY = "'mobility','value':(1|0\\.\\d*[1-9])";

    @RegisterExtension
    final Testbed bed = new Testbed();

    @BeforeEach
    void makeDiamond() throws IOException {
        bed.connectInLine(1, 2, 4, 3, 1);
    }

    private static String[] baseSettingsWith(String... settings) {
        return Stream.concat(Stream.of("address-families=ipv4", "timers=fixed", "metric=hops"), Stream.of(settings))
                .toArray(String[]::new);
    }

    private List<Integer> relaysOfNodeOne() throws IOException {
        return RELAY.matcher(bed.show(1, "neighbors"))
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .toList();
    }

    /** Waits until node 1 knows both paths to node 4, so that it has a real choice, and has chosen the given relay. */
    private void awaitRelay(int relay) throws Exception {
        await(() -> {
            assertThat(bed.show(1, "neighbors"))
                    .containsPattern("'address':'10.0.0.2'[^}]*'10.0.0.4'")
                    .containsPattern("'address':'10.0.0.3'[^}]*'10.0.0.4'");
            assertThat(relaysOfNodeOne()).containsExactly(relay);
        });
    }

    private void restartNodeOne(String... settings) throws Exception {
        bed.stopWithSignal(1, "TERM");
        bed.start(1, baseSettingsWith(settings));
    }

    /** Nodes 4 and 5 reach each other through node 3 alone, so both choose it. */
    @Test
    void sharedPrefersTheRelayThatOthersHaveChosen() throws Exception {
        bed.connectInLine(1, 5, 3);
        bed.start(1, baseSettingsWith());
        bed.startRemaining(baseSettingsWith("relays=shared"));
        awaitRelay(2);

        restartNodeOne("relays=shared");
        awaitRelay(3);
    }

    @Test
    void qos1PrefersTheRelayWithTheWiderLink() throws Exception {
        bed.start(2, baseSettingsWith("metric=widest", "bandwidth.interface=wlan0=2"));
        bed.startRemaining(baseSettingsWith("metric=widest", "bandwidth.interface=wlan0=20"));
        await(() -> assertThat(bed.routes(1)).contains("10.0.0.4 via 10.0.0.3"));
        awaitRelay(2);

        restartNodeOne("metric=widest", "bandwidth.interface=wlan0=20", "relays=qos1");
        awaitRelay(3);
    }

    /** Node 5 keeps its link to node 1, while its link to node 2 is repeatedly cut and restored. */
    @Test
    void mobilityAvoidsTheRelayWhoseNeighborsChange() throws Exception {
        bed.connectInLine(1, 5, 2);
        bed.startRemaining(baseSettingsWith("relays=mobility-direct"));
        for (String criterion : List.of("direct", "sum", "product")) {
            restartNodeOne("relays=mobility-" + criterion);
            awaitRelay(2);
            await(() -> assertThat(bed.show(1, "measurements"))
                    .contains("'10.0.0.2','quantity':'mobility'")
                    .doesNotContainPattern(POSITIVE_MOBILITY));

            await(() -> {
                if (bed.routes(2).contains("10.0.0.5")) {
                    bed.cut(2, 5);
                } else {
                    bed.connectInLine(2, 5);
                }
                assertThat(bed.show(1, "measurements"))
                        .containsPattern("'10.0.0.2','quantity':" + POSITIVE_MOBILITY)
                        .doesNotContainPattern("'10.0.0.3','quantity':" + POSITIVE_MOBILITY);
                assertThat(relaysOfNodeOne()).as(criterion).containsExactly(3);
            });
        }
    }
}
