package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.info.RecordedReplies;
import jolsrd.daemon.run.Daemon;
import jolsrd.daemon.text.JsonValue;
import jolsrd.message.Family;
import jolsrd.message.NeighborType;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Asks real daemons as the clients of olsrd's txtinfo and jsoninfo do. */
class InfoIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private InfoClient local(String address, int port) throws IOException {
        return new InfoClient(bed.machine(1), address, port);
    }

    @Test
    void olsrdsClientsReadARealMeshInBothFamilies() throws Exception {
        bed.connectInLine(1, 2, 3);
        String key = KeyFile.generate();
        Path keyFile = bed.keyFile("key", key);
        bed.start(
                1,
                "dialect=olsrd-lq",
                "txtinfo.listen=[::]:2006",
                "jsoninfo.listen=0.0.0.0:9090,[::]:9090,127.0.0.1:9090",
                "announce=0.0.0.0/0",
                "key-file=" + keyFile,
                "key-required=false");
        bed.start(2, "dialect=olsrd-lq");
        bed.start(3, "dialect=olsrd-lq", "announce=192.168.3.0/24");
        InfoClient text = local("127.0.0.1", 2006).awaitListening();
        InfoClient json = local("127.0.0.1", 9090).awaitListening();
        Socket silent = text.send("");
        await(() -> assertThat(text.ask("/rou\n")).contains("192.168.3.0/24\t10.0.0.2\t2\t"));
        await(() -> assertThat(text.ask("\r\n")).contains("192.168.3.0/24\t10.0.0.2", "10.0.0.1\t10.0.0.2\t"));

        await(() -> assertThat(Collectd.read(bed.machine(1), bed.lab.directory()))
                .containsEntry("links/links", 1.0)
                .containsEntry("routes/routes", 3.0)
                .containsEntry("routes/route_metric-192.168.3.0_24", 2.0)
                .containsEntry("topology/links", 4.0)
                .containsKey("links/signal_quality-10.0.0.1-10.0.0.2-lq"));

        // LuCI asks both families, and keeps only the lines that begin with a brace or a space.
        await(() ->
                assertThat(local("::1", 9090).askAndClose("/links\n")).matches("\\{.*\"remoteIP\": \"fd00::2\".*\n"));
        assertThat(json.askAndClose("/links\n")).matches("\\{.*\"remoteIP\": \"10.0.0.2\".*\n");
        assertThat(local("::1", 2006).ask("/int\n")).contains("wlan0\tUP\t1438\tNo\tfd00::1\t\tff02::6d\n");
        assertThat(json.ask("/config")).contains("\"hasIpv4Gateway\": true,\"hasIpv6Gateway\": false");
        assertThat(text.ask("/con\n")).contains("\nMainIp 10.0.0.1\n", "Hna4\n{\n    0.0.0.0/0\n}");
        assertThat(text.askAndClose("")).startsWith("Table: Neighbors\n");
        assertThat(json.ask("\r\n") + json.ask("/olsrd.conf\n"))
                .startsWith("HTTP/1.1 200 OK\r\n")
                .contains("\"plugins\": [{", "IpVersion 4")
                .doesNotContain(key.strip().replaceFirst("(?s).*:", ""), keyFile.toString());

        assertHttpAsOlsrd(text.ask("GET /lin HTTP/1.1\r\nHost: localhost:2006\r\n\r\n"), "txtinfo-http-links.txt");
        assertHttpAsOlsrd(json.ask("GET /links HTTP/1.0\n"), "jsoninfo-http-links.txt");
        assertBadRequestsAreRefused(text, json);
        assertThat(new InfoClient(bed.machine(2), "10.0.0.1", 9090)
                        .ask("GET /links HTTP/1.1\r\nHost: one.olsr\r\nOrigin: http://two.olsr\r\n\r\n"))
                .contains("200 OK", "Access-Control-Allow-Origin: *");
        assertThat(InfoClient.replyOn(silent)).isEqualTo("error: 408 Request Timeout\n");
        assertThat(bed.log(1)).doesNotContain("cannot listen");
    }

    private static void assertHttpAsOlsrd(String reply, String recorded) throws IOException {
        assertThat(RecordedReplies.headersOf(reply))
                .isEqualTo(RecordedReplies.headersOf(RecordedReplies.read(recorded)));
        String body = reply.split("\r\n\r\n", 2)[1];
        assertThat(body).contains("10.0.0.2");
        assertThat(reply).contains("Content-Length: " + body.length() + "\r\n");
    }

    private static void assertBadRequestsAreRefused(InfoClient text, InfoClient json) throws IOException {
        assertThat(text.ask("/links\n")).isEqualTo("error: 404 Not Found\n");
        assertThat(json.ask("/lin\n")).matches("\\{\"pid\": \\d+,.*,\"error\": \"404 Not Found\"}\n");
        assertThat(json.ask("GET /lin HTTP/1.1\r\n\r\n"))
                .startsWith("HTTP/1.1 404")
                .endsWith("\r\n\r\n");
        assertThat(text.ask("/lin".repeat(5000))).isEqualTo("error: 413 Request Entity Too Large\n");
        assertThat(json.ask("GET /plain/links HTTP/1.1\r\nhost: elsewhere.example:9090\r\n\r\n"))
                .contains("403 Forbidden")
                .doesNotContain("10.0.0.2");
        assertThat(json.ask("GET /links HTTP/1.1\r\nHost: localhost\r\nOrigin: http://elsewhere.example\r\n\r\n"))
                .contains("200 OK")
                .doesNotContain("Access-Control");
    }

    @Test
    void aLargeTopologyArrivesWholeWhileOtherClientsReadNothing() throws Exception {
        bed.connectInLine(1, 8);
        bed.start(1, "jsoninfo.listen=127.0.0.1:9090", "metric=hops");
        InfoClient json = local("127.0.0.1", 9090).awaitListening();
        try (ScriptedNeighbor mesh = new ScriptedNeighbor(bed, 8, Family.IPV4)) {
            await(() -> {
                mesh.sendHello(NeighborType.MPR, mesh.fakeAddresses(0, 3));
                mesh.send(IntStream.range(0, 1000)
                        .mapToObj(n -> mesh.message(
                                mesh.fakeAddresses(n, 1).get(0),
                                new Tc(new SequenceNumber(1), mesh.fakeAddresses(n + 1, 3))))
                        .toList());
                assertThat(bed.statusNumber(1, "routes")).isEqualTo(1004);
            });
            try (Socket stalled = json.send("/topology\n");
                    Socket talkative = json.send("GET /topology HTTP/1.1\r\n\r\n")) {
                assertThat(talkative.getInputStream().read()).isEqualTo('H');
                talkative.getOutputStream().write('\n'); // A socket that closed with this unread would lose the rest.
                String[] reply = InfoClient.replyOn(talkative).split("\r\n\r\n", 2);
                assertThat(reply[0]).contains("Content-Length: " + reply[1].length() + "\r\n");
                assertThat(JsonValue.parse("reply", reply[1]).get("topology").items())
                        .hasSize(3001);
                assertThat(InfoClient.replyOn(stalled).length()).isGreaterThan(900_000);
            }
        }
    }

    @Test
    void nothingIsLoadedWhileOffAndAReloadOpensLimitsAndClosesThePorts() throws Exception {
        Path classes = bed.lab.directory().resolve("classes");
        Path file = Files.writeString(bed.lab.directory().resolve("settings"), "address-families = 'ipv4'\n");
        bed.launch(
                1,
                Stream.concat(
                                Stream.of("env", "JOLSRD_JAVA_OPTS=-Xlog:class+load:file=" + classes),
                                bed.machine(1).daemonCommand(List.of("--config", file.toString(), "wlan0")).stream())
                        .toList());
        await(() -> assertThat(bed.show(1, "status")).contains("10.0.0.1"));
        assertThat(Files.readString(classes))
                .contains("jolsrd.daemon.run.InfoServerManager")
                .doesNotContain("io.netty.handler", "jolsrd.daemon.web", "jolsrd.daemon.info");

        String listen = "txtinfo.listen = ['127.0.0.1:2006', '[::1]:2006']\n";
        try (ServerSocket taken =
                bed.machine(1).callInNamespace(() -> new ServerSocket(2006, 1, InetAddress.getByName("127.0.0.1")))) {
            reload(file, listen);
            await(() -> assertThat(bed.log(1))
                    .contains("txtinfo.listen: cannot listen on 127.0.0.1:" + taken.getLocalPort() + " yet")
                    .contains("txtinfo answers on [::1]:2006"));
            assertThat(local("::1", 2006).ask("/int\n")).as("the only family").contains("\t10.0.0.1\t");
        }
        await(() -> assertThat(bed.log(1)).contains("txtinfo answers on 127.0.0.1:2006"));

        reload(file, listen + "txtinfo.allow = ['10.9.0.0/16', '127.0.0.1']");
        assertThat(local("::1", 2006).ask("/ver\n")).isEqualTo("error: 403 Forbidden\n");
        assertOnlyAllowedClientsPushOutTheOldest(local("127.0.0.1", 2006), local("::1", 2006));

        reload(file, "jsoninfo.listen = '127.0.0.1:2006'");
        assertThat(local("127.0.0.1", 2006).awaitListening().ask("/version\n"))
                .contains("\"releaseVersion\": \"jolsrd-");
        reload(file, "");
        assertThat(bed.sh(1, "ss -Hltn")).isEmpty();
    }

    private void reload(Path file, String settings) throws IOException {
        Files.writeString(file, "address-families = 'ipv4'\n" + settings);
        assertThat(ControlClient.ask(bed.machine(1).controlSocket(), Daemon.RELOAD))
                .hasValueSatisfying(answer -> assertThat(answer).startsWith("Reloaded: changed"));
    }

    private static void assertOnlyAllowedClientsPushOutTheOldest(InfoClient allowed, InfoClient refused)
            throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            Socket first = allowed.send("");
            for (int i = 0; i < 260; i++) {
                stalled.add(refused.send(""));
            }
            assertThat(InfoClient.replyOn(stalled.get(0))).isEmpty();
            first.getOutputStream().write('\n');
            assertThat(InfoClient.replyOn(first)).startsWith("Table: ");

            Socket oldest = allowed.send("");
            for (int i = 0; i < 260; i++) {
                stalled.add(allowed.send(""));
            }
            assertThat(InfoClient.replyOn(oldest)).isEmpty();
            assertThat(allowed.ask("/ver\n")).startsWith("Version: ");
        } finally {
            for (Socket each : stalled) {
                each.close();
            }
        }
    }
}
