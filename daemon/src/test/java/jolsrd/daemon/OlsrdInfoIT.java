package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jolsrd.daemon.info.RecordedReplies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Compares our replies with those that olsrd's plugins give in the same place of the same mesh. */
class OlsrdInfoIT {
    private static final String TABLES = "/nei/lin/rou/hna/mid/top/gat/2ho/sgw\n";
    private static final List<String> REQUESTS = List.of(
            "\r\n",
            "/\n",
            "/http",
            "/plain\n",
            "/mid",
            "mid\n",
            " //hna//mid/ \r\n",
            "/links\n",
            "/lin\n",
            "/neighbours\n",
            "/mid/none\n",
            "/runtime\n",
            "/startup\n",
            "/http/mid\n",
            "GET /mid HTTP/1.0\r\n\r\n",
            "get /plain/mid http/1.1\r\n\r\n",
            "GET /none HTTP/1.1\r\n\r\n",
            "GET /mid?a=b HTTP/1.1\r\n\r\n",
            "HEAD /mid HTTP/1.1\r\n\r\n");

    @RegisterExtension
    final Testbed bed = new Testbed();

    private static String configuration(int n) {
        return """
                Willingness 3
                LinkQualityFishEye 0
                Hna4 { 192.168.%d.0/24 }
                LoadPlugin "olsrd_txtinfo.so.1.1" { PlParam "requesttimeout" "2000" }
                LoadPlugin "olsrd_jsoninfo.so.1.1" { PlParam "requesttimeout" "2000" }
                Interface %s {
                    HelloInterval 0.5
                    HelloValidityTime 10.0
                    TcInterval 1.0
                    MidInterval 1.0
                    HnaInterval 1.0
                }
                """.formatted(n, n == 3 ? "\"wlan0\" \"wlan1\"" : "\"wlan0\"");
    }

    /** Returns the headers of each reply, and its headings or its top-level fields. */
    private Map<String, List<String>> outlines() throws IOException {
        Map<String, List<String>> outlines = new LinkedHashMap<>();
        for (int port : List.of(2006, 9090)) {
            for (String request : REQUESTS) {
                String reply = new InfoClient(bed.machine(2), "127.0.0.1", port).ask(request);
                List<String> outline = new ArrayList<>(RecordedReplies.headersOf(reply));
                reply.lines().filter(line -> line.matches("(Table|error): .*")).forEach(outline::add);
                reply.lines()
                        .filter(line -> line.startsWith("{"))
                        .flatMap(line -> RecordedReplies.fieldsOf(line).stream())
                        .filter(field -> !field.matches(".*(\\.cli\\[]|\\.parameters\\.|twoHopNeighbors\\[]).*"))
                        .forEach(outline::add);
                outlines.put(port + " " + request, outline);
            }
        }
        return outlines;
    }

    @Test
    void aSwapInTheMiddleOfALineChangesNoTableFieldOrReading() throws Exception {
        Olsrd olsrd = Olsrd.find();
        bed.connectInLine(1, 2, 3, 4);
        bed.lab.addRadio(bed.machine(3), "wlan1", "10.0.1.3/32");
        for (int n = 1; n <= 4; n++) {
            olsrd.start(bed, n, configuration(n));
        }
        InfoClient text = new InfoClient(bed.machine(2), "127.0.0.1", 2006).awaitListening();
        await(() -> assertThat(text.ask("/top\n").lines().filter(line -> line.endsWith("\t1.000\t1.000\t1.000")))
                .hasSize(6));
        await(() -> assertThat(text.ask(TABLES)).contains("192.168.4.0/24\t10.0.0.3\t2\t2.000"));
        String tables = text.ask(TABLES);
        Map<String, List<String>> outlines = outlines();
        Map<String, Double> readings = Collectd.read(bed.machine(2), bed.lab.directory());

        bed.stopWithSignal(2, "TERM");
        bed.start(
                2,
                "address-families=ipv4",
                "dialect=olsrd-lq",
                "hello-interval=0.5s",
                "announce=192.168.2.0/24",
                "txtinfo.listen=127.0.0.1:2006",
                "jsoninfo.listen=127.0.0.1:9090");
        text.awaitListening();

        await(() -> assertThat(sortedRows(text.ask(TABLES))).isEqualTo(sortedRows(tables)));
        await(() -> assertThat(outlines()).containsExactlyEntriesOf(outlines));
        await(() ->
                assertThat(Collectd.read(bed.machine(2), bed.lab.directory())).isEqualTo(readings));
    }

    /** olsrd lists some tables in the order of a hash. */
    private static List<List<String>> sortedRows(String tables) {
        return Stream.of(tables.split("\n\n", -1))
                .map(table -> table.lines().sorted().toList())
                .toList();
    }
}
