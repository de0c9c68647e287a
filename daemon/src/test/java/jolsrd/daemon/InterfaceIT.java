package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import jolsrd.daemon.config.KeyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InterfaceIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    @Test
    void waitsForAnInterfaceAndItsAddressAndSurvivesReplugging() throws Exception {
        bed.start(1, "interfaces=usb0");
        bed.start(2);
        await(() -> assertThat(bed.show(1, "status")).contains("there is no such interface"));
        for (int plugged = 0; plugged < 2; plugged++) {
            bed.lab.connect(bed.lab.addRadio(bed.machine(1), "usb0"), bed.radio(2));
            await(() -> assertThat(bed.show(1, "status")).contains("it has no routable IPv4 address"));
            bed.sh(1, "ip addr add 10.0.1.1/32 dev usb0; ip addr add fd01::1/128 dev usb0");
            bed.sh(2, "ip neigh flush dev wlan0"); // the new adapter has another MAC address
            bed.awaitPing(1, "10.0.0.2", "fd00::2");
            bed.sh(1, "ip link del usb0");
            await(() -> assertThat(bed.show(1, "routes")).isEqualTo("{'routes':[]}\n"));
        }
    }

    @Test
    void aPatternAndALabelSelectInterfacesAsTheyComeAndGo() throws Exception {
        bed.start(
                1, "interfaces=wg*,eth0:1", "main-address=10.0.0.1", "interface.wg*.hello-interval=500ms", "port=1698");
        bed.start(2, "port=1698");
        await(() -> assertThat(bed.show(1, "status")).contains("there is no such interface"));
        bed.lab.connect(bed.lab.addRadio(bed.machine(1), "wg1", "10.0.1.1/32"), bed.radio(2));
        bed.awaitPing(2, "10.0.1.1");

        bed.sh(1, "ip link del wg1");
        bed.lab.connect(bed.lab.addRadio(bed.machine(1), "eth0", "192.168.1.1/24"), bed.radio(2));
        bed.sh(1, "ip addr add 10.0.2.1/32 dev eth0 label eth0:1");
        bed.awaitPing(2, "10.0.2.1");
        assertThat(bed.show(1, "status")).doesNotContain("wg1");
        assertThat(bed.show(2, "links")).doesNotContain("192.168.1.1");
        await(() -> assertThat(bed.doctor(1).output()).startsWith("No problem found on eth0."));
    }

    @Test
    void theFirstListedInterfaceNamesTheNodeEvenIfAPatternSelectsItsAddress() throws Exception {
        bed.lab.addRadio(bed.machine(1), "eth0", "192.168.1.1/24", "10.98.0.1/16");
        bed.start(1, "interfaces=eth*,wlan0", "address-families=ipv4", "interface.e*.address=10.98.0.0/16");
        await(() -> assertThat(bed.log(1)).contains("is running"));
        assertThat(bed.show(1, "status"))
                .contains("'main_addresses':['10.98.0.1']")
                .doesNotContain("192.168.1.1");
    }

    /** The middle node has fe80::1 on one link, and so has its neighbor on the other. */
    @Test
    void linksNeedOnlyLinkLocalAddresses() throws Exception {
        bed.lab.connect(bed.radio(1), bed.radio(2));
        bed.lab.connect(bed.lab.addRadio(bed.machine(2), "wlan1"), bed.radio(3));
        Path key = bed.keyFile("key", KeyFile.generate());
        for (int n = 1; n <= 3; n++) {
            bed.sh(n, "ip addr flush dev wlan0; ip addr add fe80::%d/64 dev wlan0 nodad".formatted(n == 1 ? 2 : 1));
            bed.start(n, "interfaces=wlan*", "address-families=ipv6", "main-address=fd97::" + n, "key-file=" + key);
        }
        await(() -> assertThat(bed.show(1, "status")).contains("the host lacks its main address"));
        for (int n = 1; n <= 3; n++) {
            bed.sh(n, "ip addr add fd97::%d/128 dev lo".formatted(n));
        }

        bed.awaitPing(1, "fd97::2", "fd97::3");
        assertThat(bed.routes(1)).containsExactly("fd97::2 via fe80::1", "fd97::3 via fe80::1");
        assertThat(bed.show(1, "aliases")).doesNotContain("fe80");
        await(() -> assertThat(bed.doctor(2).output()).startsWith("No problem found"));
    }

    @Test
    void survivesDownAndUpAndRenaming() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.startRemaining("interfaces=wlan0,mesh0");
        bed.awaitPing(1, "10.0.0.3");
        bed.sh(2, "ip link set wlan0 down; ip link set wlan0 up; ip addr add fd00::2/128 dev wlan0");
        bed.awaitPing(1, "10.0.0.3", "fd00::3");

        bed.sh(2, "ip link set wlan0 down");
        await(() -> assertThat(bed.show(2, "status")).contains("it is down"));
        await(() -> assertThat(bed.routes(1)).isEmpty());
        bed.sh(2, "ip link set wlan0 name mesh0; ip link set mesh0 up");
        bed.awaitPing(1, "10.0.0.3");
        assertThat(bed.show(2, "routes")).contains("'interface':'mesh0'");
    }

    @Test
    void takesANewAddressAndStopsAdvertisingTheOld() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.startRemaining();
        bed.awaitPing(1, "10.0.0.3", "fd00::3");
        bed.sh(
                3,
                "ip addr flush dev wlan0 scope global; ip addr add 172.16.0.9/32 dev wlan0; ip addr add"
                        + " fd09::9/128 dev wlan0");
        bed.awaitPing(1, "172.16.0.9", "fd09::9");
        await(() -> assertThat(bed.routes(1))
                .containsExactlyInAnyOrder("10.0.0.2", "172.16.0.9 via 10.0.0.2", "fd00::2", "fd09::9 via fd00::2"));
    }

    @Test
    void waitsUntilATentativeAddressBecomesUsable() throws Exception {
        bed.connectInLine(1, 2);
        bed.sh(
                1,
                "echo 250 >/proc/sys/net/ipv6/conf/wlan0/dad_transmits; ip addr del fd00::1/128 dev"
                        + " wlan0; ip addr add fd00::1/128 dev wlan0");
        bed.startRemaining();
        await(() -> assertThat(bed.show(1, "status")).contains("its address fd00::1 is still tentative"));
        bed.sh(1, "echo 10 >/proc/sys/net/ipv6/neigh/wlan0/retrans_time_ms");
        await(() -> assertThat(bed.routes(2)).contains("fd00::1"));
        bed.awaitPing(2, "fd00::1");
    }

    @Test
    void aMainAddressOnAnotherDeviceIsReachable() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.sh(3, "ip addr add 10.9.9.9/32 dev lo");
        bed.start(3, "main-address=10.9.9.9", "address-families=ipv4");
        bed.startRemaining();
        bed.awaitPing(1, "10.9.9.9", "10.0.0.3");
        assertThat(bed.show(3, "status")).contains("'main_addresses':['10.9.9.9']");
    }
}
