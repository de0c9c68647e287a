package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.text.JsonValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TraceIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private Path startTrace(String options) throws IOException {
        Path file = Files.createTempFile(bed.lab.directory(), "trace", null);
        bed.machine(1)
                .start(List.of("sh", "-c", "exec " + Installation.launcher() + " trace " + options + " >" + file));
        return file;
    }

    @Test
    void itShowsMessagesAndWhyLinksRelaysAndRoutesChange() throws Exception {
        bed.connectInLine(2, 3);
        bed.radio(1);
        for (int n = 1; n <= 3; n++) {
            bed.start(n, "address-families=ipv4", "name=pi" + n);
        }
        await(() -> assertThat(bed.log(1)).contains("is running"));
        await(() -> assertThat(bed.show(1, "names")).contains("pi1"));
        assertThat(bed.jolsrd(1, "trace", "--node", "pi3").output())
                .startsWith("jolsrd: no node is called 'pi3'; did you mean 'pi1'?");
        Path all = startTrace("");
        Path routes = startTrace("--json --kind route,sent --node PI1.mesh,10.0.0.3");
        Path third = startTrace("--kind sent");
        await(() -> assertThat(List.of(all, routes, third))
                .allSatisfy(file -> assertThat(file).content().contains("hello")));

        bed.connectInLine(1, 2);
        await(() -> assertThat(all)
                .content()
                .containsPattern(
                        "received interface=wlan0 from=10.0.0.2 type=tc originator=10.0.0.3 .*neighbors=\\[10.0.0.2]")
                .containsPattern("link +interface=wlan0 address=10.0.0.2 status=symmetric .*\\(.*hello of 10.0.0.2")
                .containsPattern("relay +neighbor=10.0.0.2 chosen=true")
                .containsPattern("route +action=set destination=10.0.0.3/32 next_hop=10.0.0.2 "));
        await(() -> assertThat(all).content().containsPattern("received .* \\[10.0.0.3=pi3 10.0.0.2=pi2]\n"));
        await(() -> assertThat(routes).content().contains("\"names\":{\"10.0.0.1\":\"pi1\"}"));
        await(() -> assertThat(bed.log(2)).contains("neighbor 10.0.0.3 is called pi3"));
        assertThat(bed.show(2, "events")).contains("'neighbor 10.0.0.3 is up','name':'pi3'");
        assertThat(bed.jolsrd(1, "show").status())
                .as("show, beside three readers")
                .isZero();

        bed.stopWithSignal(3, "TERM");
        await(() -> assertThat(all)
                .content()
                .containsPattern("action=remove destination=10.0.0.3/32 \\(.*(hello|tc) of 10.0.0.[23]"));
        await(() -> assertThat(bed.log(2)).contains("neighbor 10.0.0.3 is lost [pi3]\n"));
        bed.linkFaults().setCarrier(bed.radio(1), false);
        await(() -> assertThat(all)
                .content()
                .containsPattern("address=10.0.0.2 status=lost .*\\(a carrier was lost\\)")
                .contains("action=remove destination=10.0.0.2/32 (the link to 10.0.0.2 changed)"));

        assertThat(Files.readAllLines(routes).stream()
                        .map(line -> JsonValue.parse("trace", line))
                        .filter(event -> !event.get("kind").text().equals("sent"))
                        .map(event -> event.get("details").get("destination").text()))
                .containsOnly("10.0.0.3/32");
    }

    @Test
    void usageErrorsAreExplained() throws Exception {
        assertThat(bed.jolsrd(1, "trace").output()).contains("not running");
        assertThat(bed.jolsrd(1, "trace", "--kind", "routes").output()).contains("did you mean 'route'?");
        assertThat(bed.jolsrd(1, "trace", "--node", "10.0.0").output()).startsWith("jolsrd: --node:");
    }
}
