package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Uses the nodes' names as people do: through DNS, with BIND's dig as the client, and in commands. */
class DnsIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private String dig(String arguments) throws IOException {
        return bed.machine(1)
                .run("sh", "-c", "dig +tries=1 @127.0.0.98 " + arguments)
                .output();
    }

    @Test
    void namesResolveBothWaysAndNothingElseDoes() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.start(1, "name=pi", "dns.listen=127.0.0.98:53");
        bed.start(2, "name=Roof");
        bed.start(3, "name=pi", "announce=0.0.0.0/0");

        await(() -> assertThat(dig("+short ROOF.Mesh A roof.mesh AAAA pi-10-0-0-3.mesh -x 10.0.0.3 -x fd00::2")
                        .lines())
                .containsExactly("10.0.0.2", "fd00::2", "10.0.0.3", "pi-10-0-0-3.mesh.", "Roof.mesh."));
        bed.sh(1, "bash -c 'printf rubbish >/dev/udp/127.0.0.98/53'");
        assertThat(dig("rOOf.mesh")).contains("flags: qr aa", "\nrOOf.mesh.").doesNotContain("mismatch", "malformed");
        assertThat(dig("roof.mesh MX")).contains("status: NOERROR", "ANSWER: 0");
        assertThat(dig("cellar.mesh")).contains("status: NXDOMAIN");
        assertThat(dig("example.org")).contains("status: REFUSED");
        assertThat(dig("-x 192.0.2.1")).contains("status: REFUSED");

        assertThat(bed.jolsrd(1, "show", "path", "pi-10-0-0-3.mesh", "--json").output())
                .contains("\"destination\":\"10.0.0.3\"");
        assertThat(bed.jolsrd(1, "show", "path", "cellar").output()).contains("no node is called 'cellar'");
        assertThat(bed.jolsrd(1, "trace", "--node", "pi").output())
                .startsWith("jolsrd: several nodes are called 'pi'; use one of pi-10-0-0-1, pi-10-0-0-3");
        await(() -> assertThat(
                        bed.jolsrd(1, "status").output().replaceAll(" +", " ").replaceAll("\\d+ %", "N %"))
                .isEqualTo("""
                        this node: pi-10-0-0-1 (10.0.0.1, fd00::1)
                        reaches: 2 other nodes
                        Internet: through pi-10-0-0-3, 2 hops away

                        NEIGHBOR ADDRESS INTERFACE WE HEAR IT HEARS US
                        Roof 10.0.0.2 wlan0 N % N %

                        Several nodes are called pi. Give each a 'name', or use pi-10-0-0-1, \
                        pi-10-0-0-3, pi-fd00--1 and so on.

                        The daemon knows of no problem. 'sudo jolsrd doctor' also examines the host.
                        """));
    }
}
