package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import jolsrd.daemon.config.KeyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ErborIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    @Test
    void signedDaemonsPingAcrossFiveHopsAndHealAfterACut() throws Exception {
        bed.connectInLine(1, 2, 3, 4, 5, 6);
        bed.connectInLine(3, 7, 5);
        bed.sh(6, "ip address add 192.168.7.1/24 dev lo");
        String key = "key-file=" + bed.keyFile("key", KeyFile.generate());
        bed.start(6, "protocol=erbor", key, "announce=192.168.7.0/24");
        bed.startRemaining("protocol=erbor", key);
        bed.awaitPing(1, "10.0.0.6", "fd00::6", "192.168.7.1");
        assertThat(bed.show(1, "routes"))
                .containsPattern("'10.0.0.6/32','next_hop':'10.0.0.2','interface':'wlan0','hops':[56]");
        assertThat(bed.dissectPackets(1)).contains("jolsrd ERBOR update", "Epoch: ");

        int used = bed.routes(3).contains("10.0.0.6 via 10.0.0.4") ? 4 : 7;
        bed.cut(3, used);
        bed.awaitPing(1, "10.0.0.6", "fd00::6", "192.168.7.1");
        assertThat(bed.routes(3)).contains("10.0.0.6 via 10.0.0." + (11 - used));

        bed.stopWithSignal(6, "TERM");
        await(() -> assertThat(bed.routes(1)).noneMatch(route -> route.matches("(10.0.0.6|fd00::6|192.168).*")));
    }
}
