package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkQualityIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    @ParameterizedTest
    @ValueSource(strings = {"rfc3626", "olsrd-lq"})
    void twoCleanHopsArePreferredToALinkThatLosesHalfAndTheChoiceHolds(String dialect) throws Exception {
        bed.connectInLine(1, 2, 3, 1);
        bed.linkFaults().setLossPercent(bed.radio(1), bed.radio(3), 50);
        bed.linkFaults().setLossPercent(bed.radio(3), bed.radio(1), 50);
        bed.startRemaining("dialect=" + dialect, "address-families=ipv4", "hello-interval=100ms");
        bed.awaitPing(1, "10.0.0.2");
        bed.awaitPacketsSent(1, 130, () -> {});
        bed.awaitPacketsSent(1, 130, () -> {
            assertThat(bed.routes(1)).contains("10.0.0.3 via 10.0.0.2");
            assertThat(bed.routes(3)).contains("10.0.0.1 via 10.0.0.2");
        });
        assertThat(bed.show(1, "links")).containsPattern("'10.0.0.3','status':'\\w+','lq':0\\.[2-7]");
    }

    @Test
    void anotherDialectAOneWayLinkAndADuplicateAddressAreReportedWithAdvice() throws Exception {
        bed.connectInLine(2, 1, 3);
        bed.connectInLine(1, 4);
        bed.linkFaults().setLossPercent(bed.radio(1), bed.radio(3), 100);
        bed.sh(4, "ip addr del 10.0.0.4/32 dev wlan0; ip addr add 10.0.0.1/32 dev wlan0");
        bed.start(2, "dialect=olsrd-lq");
        bed.startRemaining("address-families=ipv4");
        await(() -> assertThat(bed.show(1, "problems"))
                .contains(
                        "'other_dialect','address':'10.0.0.2'",
                        "'one_way','address':'10.0.0.3'",
                        "'duplicate_address','address':'10.0.0.1'"));
        await(() -> assertThat(List.of(bed.jolsrd(1, "show").output(), bed.log(1)))
                .allSatisfy(output -> assertThat(output)
                        .containsPattern("10.0.0.2 .*set dialect = \"olsrd-lq\"")
                        .containsPattern("10.0.0.3 .*firewall")
                        .containsPattern("10.0.0.1 .*give one of them another")));
    }
}
