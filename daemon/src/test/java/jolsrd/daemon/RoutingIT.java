package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.channels.DatagramChannel;
import java.util.List;
import jolsrd.daemon.lab.Machine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RoutingIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    @Test
    void pingsAcrossFourHopsInBothFamiliesWithNothingButAnInterfaceName() throws Exception {
        bed.connectInLine(1, 2, 3, 4, 5);
        for (int n = 1; n <= 5; n++) {
            bed.launch(n, bed.machine(n).daemonCommand(List.of("wlan0")));
        }
        bed.awaitPing(1, "10.0.0.5", "fd00::5");
        assertThat(bed.sh(1, "ping -c1 -w20 10.0.0.5; ping -c1 -w20 fd00::5").lines())
                .filteredOn(line -> line.contains("ttl=61"))
                .hasSize(2);
        await(() -> assertThat(bed.jolsrd(1, "show", "routes").output())
                .containsPattern("10.0.0.5/32 +10.0.0.2 +wlan0 +4 +4.00 +- "));
        assertThat(bed.jolsrd(5, "show", "routes", "--json").output().replace('"', '\''))
                .contains("{'destination':'fd00::1/128','next_hop':'fd00::4','interface':'wlan0','hops':4");
        assertThat(bed.show(1, "neighbors"))
                .contains("'address':'10.0.0.2','symmetric':true,'willingness':3,'mpr':true");
        assertThat(bed.show(1, "links")).contains("'status':'symmetric'");
        assertThat(bed.show(1, "topology")).contains("'from':'10.0.0.4','to':'10.0.0.5'");
    }

    @Test
    void reachesAnAnnouncedNetworkBeyondANodeWithTwoInterfaces() throws Exception {
        bed.connectInLine(1, 2);
        bed.lab.connect(bed.lab.addRadio(bed.machine(2), "wlan1", "10.0.1.2/24", "fd01::2/64"), bed.radio(3));
        Machine client = bed.lab.addMachine("client");
        bed.lab.connect(
                bed.lab.addRadio(bed.machine(3), "eth0", "192.168.7.1/24", "fd07::1/64"),
                bed.lab.addRadio(client, "eth0", "192.168.7.2/24", "fd07::2/64"));
        client.sh("ip route add default via 192.168.7.1; ip route add default via fd07::1");
        bed.start(2, "interfaces=wlan0,wlan1");
        bed.start(3, "announce=192.168.7.0/24,fd07::/64");
        bed.startRemaining();
        bed.awaitPing(1, "192.168.7.2", "fd07::2", "10.0.1.2", "fd01::2");
        assertThat(bed.show(1, "gateways")).contains("'network':'192.168.7.0/24','gateway':'10.0.0.3'");
        assertThat(bed.show(1, "aliases")).contains("'address':'10.0.1.2','main_address':'10.0.0.2'");
    }

    @Test
    void reroutesRoundASilentCut() throws Exception {
        bed.connectInLine(1, 2, 3, 4, 5, 1);
        bed.startRemaining();
        await(() -> assertThat(bed.routes(1)).contains("10.0.0.3 via 10.0.0.2", "fd00::3 via fd00::2"));
        bed.cut(2, 3);
        await(() -> assertThat(bed.routes(1)).contains("10.0.0.3 via 10.0.0.5", "fd00::3 via fd00::5"));
        bed.awaitPing(1, "10.0.0.3", "fd00::3");
    }

    @Test
    void theKernelsNeighborProbingBreaksALinkLongBeforeItsHelloExpires() throws Exception {
        bed.connectInLine(1, 2);
        bed.startRemaining("hello-interval=1s");
        bed.awaitPing(1, "10.0.0.2");
        bed.stopWithSignal(2, "KILL");
        try (DatagramChannel socket = bed.olsrSocket(2)) {
            Testbed.broadcast(socket, Testbed.packet(2, 1, Testbed.helloSelectingMpr(1)));
        }
        await(() -> assertThat(bed.show(1, "links")).containsPattern("'symmetric'[^}]*'valid_s':39\\d\\d"));
        bed.cut(1, 2);
        bed.sh(1, "ip neigh flush dev wlan0; ping -c1 -w1 10.0.0.2 || true");
        await(() -> assertThat(bed.routes(1)).doesNotContain("10.0.0.2"));
    }
}
