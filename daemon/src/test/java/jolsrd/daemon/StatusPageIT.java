package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.daemon.lab.Machine;
import jolsrd.daemon.show.View;
import jolsrd.daemon.text.JsonValue;
import jolsrd.message.Family;
import jolsrd.message.NeighborType;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.By;

class StatusPageIT {
    private static final String LISTEN = "status.listen=127.0.0.1:8080";

    @RegisterExtension
    final Testbed bed = new Testbed();

    private RawHttpClient startLine() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.start(1, LISTEN);
        bed.start(3, "announce=192.168.3.0/24");
        bed.startRemaining();
        await(() -> assertThat(bed.routes(1)).contains("192.168.3.0/24 via 10.0.0.2", "fd00::3 via fd00::2"));
        // No route needs the far end's own TC, so it may come last.
        await(() -> assertThat(bed.show(1, "topology")).contains("'from':'10.0.0.3','to':'10.0.0.2'"));
        return new RawHttpClient(bed.machine(1), 8080).awaitListening();
    }

    private Path writeTempFile(String text) throws IOException {
        return Files.writeString(Files.createTempFile(bed.lab.directory(), null, null), text);
    }

    @Test
    void thePageShowsARealMeshAndACutWithoutReloading() throws Exception {
        bed.connectInLine(1, 2, 5);
        bed.connectInLine(1, 3, 4, 5, 6);

        bed.connectInLine(1, 7);

        bed.start(1, LISTEN, "name=base");
        bed.start(2, "name=Roof-East");
        bed.start(6, "announce=192.168.6.0/24", "name=roof-west");
        bed.start(7, "dialect=olsrd-lq");
        bed.startRemaining("name=");
        try (Browser browser = new Browser(bed.machine(1), bed.lab.directory())) {
            browser.open("http://127.0.0.1:8080/");
            await(() ->
                    assertThat(browser.values(".link", "data-id")).hasSize(6).contains("10.0.0.2 10.0.0.5"));
            await(() -> assertThat(browser.values(".node.relay", "data-id")).containsExactly("10.0.0.2", "10.0.0.3"));
            browser.awaitNode("10.0.0.6").click();
            await(() -> assertThat(browser.values(".route", "data-path"))
                    .containsExactly("10.0.0.1 10.0.0.2 10.0.0.5 10.0.0.6"));
            await(() -> assertThat(browser.text("aside"))
                    .contains("announces 192.168.6.0/24", "neighbor 10.0.0.2 is up", "symmetric"));
            checkThePathLeavesItsLinksVisible(browser);
            checkNamesAndFind(browser);
            await(() -> assertThat(browser.text("#path")).containsPattern("Roof-East \\(10.0.0.2\\)\\s+\\d+ %"));
            await(() -> assertThat(browser.text("#problems")).contains("10.0.0.7 speaks olsrd's", "jolsrd node"));
            browser.driver
                    .findElement(By.xpath("//select[@id='table']/option[.='problems']"))
                    .click();
            await(() -> assertThat(browser.text("#rows td[colspan]")).contains("speaks olsrd's"));
            await(() -> assertThat(browser.text("#links [data-id='10.0.0.2'] figcaption"))
                    .containsPattern("Roof-East \\(10.0.0.2\\) on wlan0\\s+in \\d+ % · out \\d+ %"));
            browser.saveScreenshots("daemon");

            browser.driver.executeScript("window.notReloaded = true");
            bed.cut(2, 5);
            bed.awaitPing(2, "10.0.0.5");
            await(() ->
                    assertThat(browser.values(".link", "data-id")).hasSize(5).doesNotContain("10.0.0.2 10.0.0.5"));
            await(() -> assertThat(browser.values(".route", "data-path"))
                    .containsExactly("10.0.0.1 10.0.0.3 10.0.0.4 10.0.0.5 10.0.0.6"));
            browser.find("#family [value=ipv6]").click();
            await(() -> assertThat(browser.values("#links figure", "data-id")).containsExactly("fd00::2", "fd00::3"));
            await(() -> assertThat(browser.values(".node", "data-id"))
                    .contains("fd00::6")
                    .doesNotContain("10.0.0.6"));
            find(browser, "FD00::4");
            await(() -> assertThat(browser.values(".picked", "data-id")).containsExactly("fd00::4"));
            assertThat(browser.driver.executeScript("return window.notReloaded"))
                    .isEqualTo(true);

            bed.stopWithSignal(1, "TERM");
            await(() -> assertThat(browser.find("#trouble").getText()).contains("does not answer"));
        }
    }

    private static void checkThePathLeavesItsLinksVisible(Browser browser) {
        assertThat(browser.values(".route ~ g .link.taken", "data-id"))
                .as("the path's links, drawn after its highlight")
                .containsExactlyInAnyOrder("10.0.0.1 10.0.0.2", "10.0.0.2 10.0.0.5", "10.0.0.5 10.0.0.6");
    }

    private static void find(Browser browser, String text) {
        browser.find("#find").clear();
        browser.find("#find").sendKeys(text + "\n");
    }

    private static void checkNamesAndFind(Browser browser) throws Exception {
        await(() -> assertThat(browser.values(".node .name", "")).containsExactly("base", "Roof-East", "roof-west"));
        assertThat(browser.values(".node[data-id='10.0.0.2'] tspan", "")).containsExactly("Roof-East", "10.0.0.2");
        find(browser, "roof-EAST.mesh");
        await(() -> assertThat(browser.text("#picked")).isEqualTo("Roof-East (10.0.0.2)"));
        assertThat(browser.text("#facts")).contains("1 hop away");
        find(browser, "<b>cellar");
        assertThat(browser.text("#found")).isEqualTo("No node on the map matches “<b>cellar”.");
        find(browser, "ROOF");
        assertThat(browser.text("#found")).startsWith("Match 1 of 2: Roof-East");
        browser.find("#find").sendKeys("\n");
        await(() -> assertThat(browser.text("#picked")).isEqualTo("roof-west (10.0.0.6)"));
    }

    @Test
    void toolsCanParseItsOutputAndBadRequestsAreRefused() throws Exception {
        RawHttpClient http = startLine();
        String metrics = http.get("/metrics");
        assertThat(metrics).contains("jolsrd_neighbors{family=\"ipv4\"} 1\n", "jolsrd_routes{family=\"ipv4\"} 3\n");
        assertThat(bed.sh(1, "promtool check metrics <" + writeTempFile(metrics)))
                .isEmpty();

        JsonValue graph = JsonValue.parse("graph", http.get("/netjson"));
        assertThat(Stream.of("type", "protocol", "metric", "router_id")
                        .map(name -> graph.get(name).content()))
                .containsExactly("NetworkGraph", "olsr", "etx", "10.0.0.1");
        assertThat(graph.get("links").items())
                .extracting(link ->
                        link.get("source").text() + " " + link.get("target").text())
                .hasSize(2)
                .contains("10.0.0.1 10.0.0.2");
        assertThat(http.get("/netjson/routes"))
                .contains("{\"destination\":\"192.168.3.0/24\",\"next\":\"10.0.0.2\",\"device\":\"wlan0\",\"cost\":");
        await(() -> assertThat(http.get("/history"))
                .contains("\"interval_s\":5.0", "\"address\":\"10.0.0.2\"", "\"address\":\"fd00::2\""));
        assertThat(http.exchange("GET /history?family=ipx HTTP/1.0\n\n")).startsWith("HTTP/1.1 400");
        for (View view : View.values()) {
            assertThat(JsonValue.parse("view", http.get("/show/" + view + "?to=10.0.0.3"))
                            .members())
                    .isNotEmpty();
        }

        assertThat(bed.jolsrd(1, "show", "path", "192.168.3.9").output())
                .containsPattern("(?s)route: +192.168.3.0/24.*\n1 +10.0.0.2 .*\n2 +10.0.0.3 ");
        assertThat(bed.jolsrd(1, "show", "path", "10.9.9.9"))
                .isEqualTo(
                        new Machine.Result(1, "jolsrd: the mesh has no route to 10.9.9.9; see 'jolsrd show routes'\n"));
        assertThat(bed.sh(
                                1,
                                "dot -Tplain "
                                        + writeTempFile(bed.jolsrd(1, "show", "topology", "--dot")
                                                .output()))
                        .lines()
                        .filter(line -> line.startsWith("edge")))
                .hasSize(4);

        assertThat(http.post("Content-Type: application/json\n", "{}")).startsWith("HTTP/1.1 405");
        assertThat(http.exchange("GET /metrics HTTP/1.1\nHost: elsewhere.example\n\n"))
                .startsWith("HTTP/1.1 403");
        assertThat(http.exchange("GET /../../../etc/passwd HTTP/1.0\n\n")).startsWith("HTTP/1.1 404");
        assertThat(http.exchange("GET /show/path?to=%zz HTTP/1.0\n\n")).startsWith("HTTP/1.1 400");
        assertThat(http.exchange("nonsense\n\n")).contains(" 400 ");
    }

    @Test
    @EnabledIfEnvironmentVariable(
            named = "NETJSON_SCHEMAS",
            matches = ".+",
            disabledReason = "NETJSON_SCHEMAS does not name a directory with NetJSON's schemas")
    void netJsonFitsItsSchemas() throws Exception {
        RawHttpClient http = startLine();
        for (List<String> pair : List.of(
                List.of("/netjson", "graph"),
                List.of("/netjson?family=ipv6", "graph"),
                List.of("/netjson/routes", "routes"))) {
            assertThat(bed.machine(1)
                            .run(
                                    "jsonschema",
                                    "-i",
                                    writeTempFile(http.get(pair.get(0))).toString(),
                                    System.getenv("NETJSON_SCHEMAS") + "/network-" + pair.get(1) + ".json")
                            .status())
                    .isZero();
        }
    }

    @Test
    void theWebServerIsNotLoadedWhileDisabledAndWaitsForItsAddress() throws Exception {
        Path classes = bed.lab.directory().resolve("classes");
        Path file = writeTempFile("");
        bed.launch(
                1,
                Stream.concat(
                                Stream.of("env", "JOLSRD_JAVA_OPTS=-Xlog:class+load:file=" + classes),
                                bed.machine(1).daemonCommand(List.of("--config", file.toString(), "wlan0")).stream())
                        .toList());
        await(() -> assertThat(bed.show(1, "status")).contains("10.0.0.1"));
        assertThat(Files.readString(classes))
                .contains("jolsrd.daemon.run.Daemon")
                .doesNotContain("io.netty.handler", "jolsrd.daemon.web");

        Files.writeString(file, "status.listen = '10.7.0.1:8080'");
        bed.signal(1, "HUP");
        await(() -> assertThat(bed.log(1)).contains("cannot listen on 10.7.0.1:8080 yet"));
        bed.sh(1, "ip address add 10.7.0.1 dev lo");
        new RawHttpClient(bed.machine(1), 8080).awaitListening();
        Files.writeString(file, "");
        assertThat(bed.jolsrd(1, "reload").status()).isZero();
        assertThat(bed.sh(1, "ss -Hltn")).isEmpty();
    }

    @Test
    void aHundredStalledAndAHundredPollingClientsDelayNoHello() throws Exception {
        bed.connectInLine(1, 8);
        bed.start(1, LISTEN, "hello-interval=2s", "timers=fixed", "metric=hops");
        RawHttpClient http = new RawHttpClient(bed.machine(1), 8080).awaitListening();
        List<Socket> stalled = new ArrayList<>();
        ExecutorService pollers = Executors.newFixedThreadPool(100);
        try (HelloMonitor hellos = new HelloMonitor(bed, 8);
                ScriptedNeighbor mesh = new ScriptedNeighbor(bed, 8, Family.IPV4)) {
            await(() -> {
                mesh.sendHello(NeighborType.MPR, mesh.fakeAddresses(0, 3));
                mesh.send(IntStream.range(0, 1257)
                        .mapToObj(n -> mesh.message(
                                mesh.fakeAddresses(n, 1).get(0),
                                new Tc(new SequenceNumber(1), mesh.fakeAddresses(Math.min(n + 1, 1254), 3))))
                        .toList());
                assertThat(bed.statusNumber(1, "routes")).isEqualTo(1258);
            });
            for (int i = 0; i < 100; i++) {
                stalled.add(http.send(i % 2 == 0 ? "GET /netjson HTTP/1.0\n\n" : "GET /netj"));
            }
            assertThat(http.get("/netjson")).contains("11.0.4.232");
            assertThat(http.exchange("GET /netjson HTTP/1.1\n\n").split("\r\n"))
                    .as("chunks")
                    .hasSizeLessThan(2000);
            List<String> paths = List.of("/netjson", "/metrics", "/show/topology", "/show/path?to=11.0.0.");
            AtomicInteger answered = new AtomicInteger();
            for (int i = 0; i < 100; i++) {
                String path = paths.get(i % 4) + (i % 4 == 3 ? i : "");
                pollers.execute(new FutureTask<>(() -> {
                    for (int round = 0; round < 300; round++) {
                        answered.addAndGet(
                                http.exchange("GET " + path + " HTTP/1.1\nAccept-Encoding: gzip\n\n")
                                                .startsWith("HTTP/1.1 200")
                                        ? 1
                                        : 0);
                        Thread.sleep(1000);
                    }
                    return true;
                }));
            }
            await(() -> assertThat(answered).hasValueGreaterThan(1000));
            hellos.assertOnTime();
        } finally {
            pollers.shutdownNow();
            for (Socket each : stalled) {
                each.close();
            }
        }
    }
}
