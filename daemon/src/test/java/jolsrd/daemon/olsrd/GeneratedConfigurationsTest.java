package jolsrd.daemon.olsrd;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.node.MessageKind;
import jolsrd.core.node.Parameters;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.text.Durations;
import org.junit.jupiter.api.Test;

/** Checks properties of the import over configurations that are drawn at random, many of them faulty. */
class GeneratedConfigurationsTest {
    private static final List<String> NAMES = List.of(
            "wlan0", "wlan1", "eth0", "eth0.7", "eth0:1", "br-lan", "a=b", "wg*", "a,b", "", "ü", "x.mode", "a\\b");

    /** Each %NAME is replaced with one of the values below. */
    private static final List<String> GLOBALS = words("""
            IpVersion %version; LinkQualityLevel %small; LinkQualityAlgorithm "%algorithm"; LinkQualityFishEye %small
            OlsrPort %number; Willingness %small; MprCoverage %number; TcRedundancy %small; UseHysteresis %yes
            MainIp %address; SrcIpRoutes %yes; SmartGateway %yes; RtProto %number; FIBMetricDefault %number
            RtTable %table; RtTableDefault %table; RtTableTunnel %table; RtTablePriority %table; TosValue %number
            RtTableDefaultPriority %table; RtTableDefaultOlsrPriority %table; RtTableTunnelPriority %table
            Hna4 { %network %network }; Hna6 { %network }; NatThreshold %factor; Unheard %text""");

    private static final List<String> OF_INTERFACE = words("""
            %kindInterval %time; %kindValidityTime %time; %kindInterval %time; Mode "%mode"; Weight %small
            LinkQualityMult default %factor; LinkQualityMult %address %factor; IPv4Src %address; IPv6Src %network
            Ip4Broadcast %address; IPv4Multicast %address; IPv6Multicast %address""");

    private static final Map<String, List<String>> PLUGINS = Map.of(
            "txtinfo", words("port %number; accept %address; listen %address; allowlocalhost %yes; ipv6only %yes"),
            "jsoninfo", words("port %number; accept %address; listen %address; pretty %yes"),
            "dyn_gw", words("Ping %address; HNA %network; PingCmd %text"),
            "dyn_gw_plain", words("Ping %address"),
            "nameservice", words("""
                    name %text; %address %text; service %service; dns-server %address; lat %time; lon %factor
                    suffix %text; interval %time; timeout %time; hosts-file %path; services-file %path
                    resolv-file %path; latlon-file %path; add-hosts %path; sighup-pid-file %path"""));

    private static final Map<String, List<String>> VALUES = Map.ofEntries(
            Map.entry("version", words("4; 6; 6; 5")),
            Map.entry("small", words("0; 1; 2; 2; 7; 8")),
            Map.entry("number", words("0; 1; 3; 17; 42; 100; 698; 2006; 9090; 0x10; 65536; 99999999999")),
            Map.entry("table", words("auto; none; 0; 40; 41; 253; 254; 255; 6980; 32766; 2147483647")),
            Map.entry("yes", words("yes; yes; no; perhaps")),
            Map.entry("algorithm", words("etx_ff; etx_ffeth; etx_ffeth; etx_float; etx_ffeth_nl80211; ett")),
            Map.entry("mode", words("mesh; ether; ether; silent")),
            Map.entry("kind", words("Hello; Tc; Mid; Hna")),
            Map.entry("time", words("0.0; 0.05; 0.5; 2.0; 5.0; 20.0; 300.0; 1200.0; 3000.0; 99999999.0; -1.0")),
            Map.entry("factor", words("0.0; 0.000001; 0.05; 0.5; 1.0; 1.5")),
            Map.entry("address", words("10.0.0.1; 10.0.0.2; 0.0.0.0; 127.0.0.1; 224.0.0.1; fd00::1; fe80::1; ::; 1.2")),
            Map.entry(
                    "network", words("10.1.0.0/16; 0.0.0.0 0.0.0.0; 10.0.0.1/8; 127.0.0.0/8; fd00:: 48; ::/0; ::/200")),
            Map.entry("text", words("one; two; a.b; .olsr; a,b; a=b; a\\b; é; \u0007; " + "x".repeat(200))),
            Map.entry("path", words("/a; /b; /a/../a; /dev/null; a b; /var/run/hosts_olsr; \u0000")),
            Map.entry("service", words("http://one:80|tcp|A, b; wiki; ftp://10.0.0.1:21|tcp|" + "x".repeat(100))));

    private static final Pattern PLACEHOLDER = Pattern.compile("%([a-z]+)");

    private final Random random = new Random(3626);

    private static List<String> words(String text) {
        return List.of(text.split("; |\n"));
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String some(int most, Supplier<String> line) {
        return Stream.generate(line)
                .limit(random.nextInt(most + 1))
                .map(each -> each + "\n")
                .collect(Collectors.joining());
    }

    private String configuration() {
        List<String> parts = new ArrayList<>();
        parts.add(some(2, () -> "InterfaceDefaults {\n" + some(5, () -> any(OF_INTERFACE)) + "}"));
        parts.add(some(
                4,
                () -> "Interface \"" + any(NAMES) + "\" \"" + any(NAMES) + "\" {\n" + some(5, () -> any(OF_INTERFACE))
                        + "}"));
        parts.add(some(12, () -> any(GLOBALS)));
        new TreeMap<>(PLUGINS)
                .forEach((name, parameters) -> parts.add(some(
                        1,
                        () -> "LoadPlugin \"olsrd_" + name + ".so\" {\n"
                                + some(8, () -> "PlParam \"" + any(parameters).replaceFirst(" ", "\" \"") + "\"")
                                + "}")));
        Collections.shuffle(parts, random);
        return PLACEHOLDER
                .matcher(String.join("", parts))
                .replaceAll(found -> Matcher.quoteReplacement(any(requireNonNull(VALUES.get(found.group(1))))));
    }

    @Test
    void whatIsPrintedAlwaysPassesTheCheckAndShowsEveryLoss() {
        for (int i = 0; i < 250; i++) {
            String conf = configuration();
            assertThatCode(() -> {
                        ImportResult result = Importer.importText("olsrd.conf", conf);
                        ConfigurationFile.parse("imported", result.toml()).validated("imported");
                        assertThat(result.toml()
                                        .lines()
                                        .takeWhile(line -> line.startsWith("#"))
                                        .skip(1))
                                .hasSameSizeAs(result.losses());
                    })
                    .as(conf)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void everyInterfaceKeepsTheTimersThatOlsrdGaveIt() {
        for (int i = 0; i < 100; i++) {
            Map<String, Map<String, String>> blocks = new TreeMap<>();
            for (String name : List.of("a", "b", "c", "defaults")) {
                Map<String, String> timers = new TreeMap<>();
                for (String kind : List.of("Hello", "Tc", "Mid", "Hna")) {
                    timers.put(kind + "Interval", any(List.of("", "", "2", "5", "9")));
                    timers.put(kind + "ValidityTime", any(List.of("", "", "20", "300")));
                }
                timers.values().removeIf(String::isEmpty);
                blocks.put(name, timers);
            }
            checkTimers(blocks);
        }
    }

    private static void checkTimers(Map<String, Map<String, String>> blocks) {
        StringBuilder conf = new StringBuilder();
        blocks.forEach((name, timers) -> {
            conf.append(name.equals("defaults") ? "InterfaceDefaults {" : "Interface \"" + name + "\" {");
            timers.forEach((keyword, seconds) -> conf.append(" " + keyword + " " + seconds + ".0"));
            conf.append(" }\n");
        });
        Parameters parameters = Imported.of(conf.toString()).configuration().parameters();
        for (String name : List.of("a", "b", "c")) {
            Map<String, String> timers = new HashMap<>(requireNonNull(blocks.get("defaults")));
            timers.putAll(requireNonNull(blocks.get(name)));
            for (MessageKind kind : MessageKind.values()) {
                String keyword =
                        kind.name().charAt(0) + kind.name().substring(1).toLowerCase(Locale.ROOT);
                boolean isHello = kind == MessageKind.HELLO;
                assertThat(parameters.interval(kind, name))
                        .as("%s of %s in %s", kind, name, conf)
                        .isEqualTo(Durations.parse(timers.getOrDefault(keyword + "Interval", isHello ? "2" : "5")));
                assertThat(parameters.validity(kind, name))
                        .as("%s of %s in %s", kind, name, conf)
                        .contains(
                                Durations.parse(timers.getOrDefault(keyword + "ValidityTime", isHello ? "20" : "300")));
            }
        }
    }
}
