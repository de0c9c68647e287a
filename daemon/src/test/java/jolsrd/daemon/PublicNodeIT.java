package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.lab.World;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Node 9 is a public node on a host as providers set them up, and node 1 calls it from behind a NAT or a firewall. */
class PublicNodeIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private World world;
    private String key;

    @BeforeEach
    void makeWorld() throws IOException {
        world = new World(bed.lab);
        key = "key-file=" + bed.keyFile("key", KeyFile.generate());
        world.connect(bed.machine(9), 9, World.Nat.NONE);
    }

    private void startPublicNode() throws IOException {
        bed.startUnder(World.OWN_RUN_DIRECTORY, 9, key, "uplink.interface=wwan0", "interfaces=", "main-address=10.0.0.99");
    }

    private void call(int n, String peer) throws IOException {
        bed.startUnder(World.OWN_RUN_DIRECTORY, n, key, "uplink.interface=wwan0", "uplink.peers=" + peer);
    }

    @Test
    void itLinksOverAnIpv4DefaultRouteThroughAnIpv6Gateway() throws Exception {
        world.server().sh("ip address add fe80::1/64 dev to9 nodad");
        bed.sh(9, "ip route del default; ip -4 route add default via inet6 fe80::1 dev wwan0");
        world.connect(bed.machine(1), 1, World.Nat.PLAIN);
        startPublicNode();
        call(1, "198.18.9.2");
        bed.awaitPing(1, "10.0.0.99");
    }
}
