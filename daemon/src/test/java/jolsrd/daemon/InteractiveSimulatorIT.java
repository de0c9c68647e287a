package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.daemon.host.Installation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;

class InteractiveSimulatorIT {
    private static final String JSON = "Content-Type: application/json\n";
    private static final String MARKUP = "<img src=x onerror=window.broken=1>";

    @RegisterExtension
    final Testbed bed = new Testbed();

    private RawHttpClient startSimulator() throws Exception {
        bed.machine(1).start(List.of(Installation.launcher().toString(), "sim", "--serve"));
        return new RawHttpClient(bed.machine(1), 8698).awaitListening();
    }

    private void uploadTopology(Browser browser, String topology) throws IOException {
        browser.find("#file")
                .sendKeys(Files.writeString(
                                Files.createTempFile(bed.lab.directory(), null, ".json"), topology.replace('\'', '"'))
                        .toString());
    }

    @Test
    void aNodeThatIsDraggedOutOfRangeLosesItsRoutes() throws Exception {
        startSimulator();
        try (Browser browser = new Browser(bed.machine(1), bed.lab.directory())) {
            browser.open("http://127.0.0.1:8698/");
            await(() -> assertThat(browser.values(".node", "data-id")).hasSize(30));
            browser.find("#speed [value='20']").click();
            browser.find("[name=set]").sendKeys("protocol=bic\n");
            await(() -> assertThat(browser.values(".node.head", "data-id")).isNotEmpty());
            browser.awaitNode("10.0.0.17").click();
            await(() -> assertThat(browser.text("#facts")).contains("hops from 10.0.0.1"));
            await(() -> assertThat(browser.values("#sent .curve", "d"))
                    .hasSize(2)
                    .allMatch(curve -> curve != null && curve.split("L").length > 60));
            browser.saveScreenshots("simulator");
            LayoutChecks.run(browser);

            browser.find("[name=set]").clear();
            uploadTopology(
                    browser,
                    "{'nodes': [{'id': 1, 'x': 0, 'y': 0}, {'id': '" + MARKUP
                            + "', 'x': 100, 'y': 0}, {'id': 3, 'x': 200, 'y': 0}], 'links': [{'source': 1, 'target': '"
                            + MARKUP + "'}, {'source': 3, 'target': '" + MARKUP + "'}]}");
            await(() -> assertThat(browser.values(".node .name", "")).containsExactly("1", MARKUP, "3"));
            browser.awaitNode("10.0.0.3").click();
            browser.driver
                    .findElement(By.xpath("//select[@id='table']/option[.='routes']"))
                    .click();
            await(() -> assertThat(browser.text("#rows")).containsPattern("10.0.0.1/32\\s+10.0.0.2"));

            new Actions(browser.driver)
                    .dragAndDropBy(browser.awaitNode("10.0.0.3"), 60, 200)
                    .perform();
            await(() -> assertThat(browser.text("#facts")).contains("no packet from 10.0.0.1 arrives"));
            await(() -> assertThat(browser.text("#rows")).doesNotContain("10.0.0."));

            // Two uplinks bridge the gap.
            for (String address : List.of("10.0.0.2", "10.0.0.3")) {
                browser.awaitNode(address).click();
                await(() -> assertThat(browser.text("#picked")).contains(address));
                browser.find("#uplink").click();
            }
            await(() ->
                    assertThat(browser.values(".route", "data-path")).containsExactly("10.0.0.1 10.0.0.2 10.0.0.3"));
            // The page asks for the graph before the path, so the link may come a refresh later.
            await(() -> assertThat(browser.values(".link.internet", "data-id")).hasSize(1));
            browser.find("#remove").click();
            browser.find("#add").click();
            await(() ->
                    assertThat(browser.values(".node", "data-id")).containsExactly("10.0.0.1", "10.0.0.2", "10.0.0.4"));
            assertThat(browser.values("img", "src")).isEmpty();

            uploadTopology(browser, "{'links': [{'source': 1}]}");
            await(() -> assertThat(browser.find("#trouble").getText()).contains("has no \"target\""));
            assertThat(browser.values(".node", "data-id")).hasSize(3);

            browser.find("#play").click();
            Random random = new Random(1);
            uploadTopology(
                    browser,
                    IntStream.range(0, 3 * 1258)
                            .mapToObj(n -> "{'source': %d, 'target': %d}"
                                    .formatted(n / 3 + 1, Math.max(0, n / 3 - random.nextInt(n % 3 == 0 ? 200 : 20))))
                            .collect(Collectors.joining(",", "{'links': [", "]}")));
            await(() -> assertThat(browser.text("#summary")).contains("1259 nodes"));
            browser.awaitNode("10.0.0.1");
            browser.find("#find").sendKeys("10.0.4.200\n");
            await(() -> assertThat(browser.values(".picked", "data-id")).containsExactly("10.0.4.200"));
        }
    }

    @Test
    void crossSiteAndInvalidCommandsAreRefused() throws Exception {
        RawHttpClient http = startSimulator();
        String pause = "{'do': 'pause'}";
        for (String headers : List.of(
                "",
                "Content-Type: text/plain\n",
                "Content-Type: text/plain;application/json\n",
                JSON + "Origin: null\n",
                JSON + "Host: 127.0.0.1:8698\nOrigin: http://127.0.0.1:8000\n",
                JSON + "Host: rebound.example:8698\nOrigin: http://rebound.example:8698\n")) {
            assertThat(http.post(headers, pause)).as(headers).startsWith("HTTP/1.1 403");
        }
        assertThat(http.exchange("OPTIONS /sim HTTP/1.0\nOrigin: http://elsewhere.example\n\n"))
                .startsWith("HTTP/1.1 405")
                .doesNotContainIgnoringCase("access-control");
        assertThat(http.exchange("GET / HTTP/1.0\n\n")).contains("frame-ancestors 'none'");
        for (String wrong : List.of(
                "",
                "[]",
                "{'do': 'fly'}",
                "{'do': 'generate', 'nodes': 2000, 'side': 9, 'range': 9, 'movement': 0}",
                "{'do': 'remove', 'node': '10.9.9.9'}",
                "{'do': 'remove', 'node': ''}",
                "{'do': 'add', 'x': 1e99, 'y': 0}",
                "{'do': 'generate', 'nodes': 5, 'side': 9, 'range': 9, 'movement': 0, 'set': ['metric=x']}")) {
            assertThat(http.post(JSON, wrong)).as(wrong).startsWith("HTTP/1.1 400");
        }
        assertThat(http.get("/sim")).contains("\"run\":0", "\"playing\":true");
        assertThat(http.post(JSON + "Host: localhost:8698\nOrigin: http://localhost:8698\n", pause))
                .startsWith("HTTP/1.1 200");
        assertThat(http.get("/sim")).contains("\"playing\":false");
        assertThat(bed.sh(1, "ss -Hltn")).contains("127.0.0.1:8698").hasLineCount(1);
    }
}
