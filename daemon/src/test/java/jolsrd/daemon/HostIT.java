package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostIT {
    private static final String PRINT_HOST_STATE =
            "ip route show table all | grep -v 'fe80\\|ff00'; ip rule; cd /proc/sys/net; grep -sr ."
                    + " ipv4/conf ipv6/conf | sort";

    @RegisterExtension
    final Testbed bed = new Testbed();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sigtermLeavesTheHostAsItWasFoundEvenAfterACrash(boolean crash) throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.sh(
                2,
                "cd /proc/sys/net/ipv4; echo 0 >ip_forward; echo 1 | tee conf/*/rp_filter" + " conf/*/send_redirects");
        String before = bed.sh(2, PRINT_HOST_STATE);
        bed.startRemaining();
        bed.awaitPing(1, "10.0.0.3", "fd00::3");
        if (crash) {
            bed.stopWithSignal(2, "KILL");
            bed.start(2);
            await(() -> assertThat(bed.show(2, "routes")).contains("10.0.0.3"));
        }
        assertThat(bed.sh(2, "nstat -asz IcmpOutRedirects")).containsPattern("IcmpOutRedirects +0 ");
        assertThat(bed.stopWithSignal(2, "TERM")).isZero();
        assertThat(bed.sh(2, PRINT_HOST_STATE)).isEqualTo(before);
        String namespace =
                bed.machine(2).controlSocket().getFileName().toString().replace("sock", "");
        assertThat(bed.lab.directory().toFile().list()).noneMatch(name -> name.startsWith(namespace));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void afterKillAndRestartNoStaleRouteStaysAndTheNewTopologyIsAccepted(boolean stateIsLost) throws Exception {
        bed.connectInLine(1, 2, 3, 4, 5);
        bed.startRemaining("address-families=ipv4");
        bed.awaitPing(1, "10.0.0.5");
        bed.stopWithSignal(4, "KILL");
        bed.stopWithSignal(5, "KILL");
        assertThat(bed.routes(4)).contains("10.0.0.5");
        if (stateIsLost) {
            bed.sh(4, "rm " + bed.lab.directory() + "/numbering-*-10.0.0.4");
        }
        bed.connectInLine(4, 6);
        bed.start(4, "address-families=ipv4");
        bed.start(6, "address-families=ipv4");
        bed.awaitPing(1, "10.0.0.6");
        await(() -> assertThat(bed.routes(4))
                .containsExactly("10.0.0.1 via 10.0.0.3", "10.0.0.2 via 10.0.0.3", "10.0.0.3", "10.0.0.6"));
        await(() -> assertThat(bed.routes(1)).noneMatch(route -> route.startsWith("10.0.0.5")));
    }

    @Test
    void deletedRoutesReturnAndALocalDefaultRouteStaysPreferred() throws Exception {
        bed.connectInLine(1, 2);
        bed.lab.addRadio(bed.machine(1), "wwan0", "192.168.8.2/24");
        bed.sh(
                1,
                "ip route add default via 192.168.8.1 metric 700; ip route add 10.7.0.0/16 dev wwan0" + " proto babel");
        String others = bed.sh(1, "ip route");
        bed.start(2, "announce=0.0.0.0/0");
        bed.startRemaining();
        Testbed.Check complete =
                () -> assertThat(bed.routes(1)).containsExactly("default via 10.0.0.2", "10.0.0.2", "fd00::2");
        await(complete);
        bed.sh(1, "ip route flush proto 98; ip -6 route flush proto 98");
        await(complete);
        bed.sh(1, "echo 0 >/proc/sys/net/ipv4/ip_forward");
        await(() -> assertThat(bed.sh(1, "cat /proc/sys/net/ipv4/ip_forward")).isEqualTo("1\n"));
        assertThat(bed.sh(1, "ip route get 192.0.2.1")).contains("dev wwan0");
        bed.stopWithSignal(1, "INT");
        assertThat(bed.sh(1, "ip route")).isEqualTo(others);
    }

    @Test
    void routesUseTheConfiguredTableProtocolAndMetric() throws Exception {
        bed.connectInLine(1, 2);
        bed.start(1, "route.table=1000", "route.protocol=77", "route.metric=5");
        bed.startRemaining();
        await(() -> assertThat(bed.sh(1, "ip route show table all"))
                .contains("10.0.0.2 dev wlan0 table 1000 proto 77 scope link src 10.0.0.1 metric 5"));
    }

    @Test
    void withReadOnlySysctlsItSetsWhatNetlinkCanAndNamesTheRest() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.sh(2, "cd /proc/sys/net/ipv4; echo 1 | tee ip_forward conf/wlan0/send_redirects conf/all/send_redirects");
        bed.sh(2, "cd /proc/sys/net/ipv4; echo 0 | tee conf/*/rp_filter conf/*/accept_redirects");
        bed.startUnder(
                List.of("unshare", "--mount", "sh", "-ec", "mount --bind -o ro /proc/sys /proc/sys; exec \"$@\"", "-"),
                2,
                "address-families=ipv4");
        bed.startRemaining();
        bed.awaitPing(1, "10.0.0.3");
        assertThat(bed.log(2).lines())
                .filteredOn(line -> line.contains("sysctl"))
                .singleElement()
                .asString()
                .endsWith("sysctl -w net.ipv4.conf.all.send_redirects=0");
        assertThat(bed.sh(2, "cat /proc/sys/net/ipv4/conf/wlan0/send_redirects"))
                .isEqualToIgnoringWhitespace("0");
    }

    @Test
    void aRestartedNodesTcReplacesAnOldOneWithAHigherAnsnAndLongValidity() throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        bed.start(1);
        bed.start(2);
        try (DatagramChannel predecessor = bed.olsrSocket(3)) {
            AtomicInteger number = new AtomicInteger(20_000);
            await(() -> {
                Testbed.broadcast(
                        predecessor, Testbed.packet(3, number.incrementAndGet(), Testbed.helloSelectingMpr(2)));
                Testbed.broadcast(
                        predecessor,
                        Testbed.packet(
                                3,
                                number.incrementAndGet(),
                                new Tc(new SequenceNumber(900), List.of(Address.parse("10.0.0.99")))));
                assertThat(bed.routes(1)).contains("10.0.0.99 via 10.0.0.2");
            });
        }
        String namespace =
                bed.machine(3).controlSocket().getFileName().toString().replace(".sock", "");
        Files.writeString(
                bed.lab.directory().resolve("numbering-" + namespace + "-10.0.0.3"),
                "version = 1\nmessage = 10000\nansn = 1\n");
        bed.startRemaining();
        bed.awaitPing(1, "10.0.0.4");
        await(() -> assertThat(bed.routes(1)).doesNotContain("10.0.0.99 via 10.0.0.2"));
    }
}
