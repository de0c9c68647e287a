package jolsrd.daemon.olsrd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobalOptionsTest {
    @Test
    void olsrdsDefaultsAreWrittenWhereOursDiffer() {
        assertThat(Imported.of("").result().toml().lines())
                .containsExactlyInAnyOrder(
                        "version = 1",
                        "interfaces = [\"wlan0\"]",
                        "address-families = [\"ipv4\"]",
                        "dialect = \"olsrd-lq\"",
                        "mpr-coverage = 7",
                        "route.rules = false",
                        "route.metric = 2",
                        "hello-validity = \"20s\"",
                        "tc-validity = \"5m\"",
                        "mid-validity = \"5m\"",
                        "hna-validity = \"5m\"",
                        "fish-eye = true",
                        "name = \"\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OlsrPort 0x2bb                           | port = 699
            Willingness 1 Willingness 6              | willingness = 6
            MprCoverage 2                            | mpr-coverage = 2
            LinkQualityAlgorithm "ETX_FFETH"         | lq-algorithm = "etx-ffeth"
            MainIp 10.0.0.1 SrcIpRoutes yes          | main-address = ["10.0.0.1"] & route.source = "main-address"
            RtProto 100 FIBMetricDefault 9           | route.protocol = 100 & route.metric = 9
            RtTable 40                               | route.table = 40 & route.default-table = 254
            RtTable 40 RtTableDefault 40             | route.table = 40
            RtTable auto RtTableDefault 41           | route.default-table = 41
            RtTable 9 RtTableDefault 9 RtTablePriority 5   | route.table = 9 & route.priority = 5
            RtTableDefault 9 RtTableDefaultPriority 7      | route.default-table = 9 & route.default-priority = 7
            RtTableDefault 9 RtTableDefaultOlsrPriority 6  | route.default-table = 9 & route.transit-priority = 6
            Hna4 { 10.1.0.0 255.255.0.0 0.0.0.0/0 }  | announce = ["10.1.0.0/16", "0.0.0.0/0"]
            Hna4 {10.1.0.0 / 16} Hna4 {10.2.0.0/ 16} | announce = ["10.1.0.0/16", "10.2.0.0/16"]
            IpVersion 6 Hna6 { FD07::1 64 :: 0 }     | address-families = ["ipv6"] & announce = ["fd07::/64", "::/0"]
            """)
    void isCarriedOver(String conf, String settings) {
        Imported imported = Imported.of(conf);
        assertThat(imported.changes()).containsExactlyInAnyOrderElementsOf(Imported.items(settings));
        assertThat(imported.losses()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DebugLevel 3",
                "ClearScreen no",
                "AllowNoInt no",
                "Pollrate 0.1",
                "NicChgsPollInt 3.0",
                "UseNiit no",
                "LockFile /tmp/l",
                "SetIpForward no",
                "TosValue 0xc0",
                "FIBMetric flat",
                "MinTCVTime 0.00",
                "NatThreshold 1.0",
                "LinkQualityAging 0.2",
                "HystScaling 0.1",
                "HystThrHigh 0.9",
                "HystThrLow 0.1",
                "OlsrPort 698",
                "Willingness 3",
                "TcRedundancy 2",
                "UseHysteresis no",
                "RtProto 0",
                "MainIp 0.0.0.0",
                "SrcIpRoutes no",
                "RtTable 254",
                "RtTableDefault auto",
                "RtTableTunnel 224",
                "RtTablePriority none",
                "RtTableDefaultPriority auto",
                "RtTableDefaultOlsrPriority 0",
                "RtTableTunnelPriority 9",
                "SmartGateway no",
                "SmartGatewaySpeed 1 2",
                "LinkQualityAlgorithm etx_fpm"
            })
    void isHarmless(String statement) {
        Imported imported = Imported.of(statement);
        assertThat(imported.harmless()).containsExactly(statement);
        assertThat(imported.changes()).isEmpty();
        assertThat(imported.losses()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TosValue 16                                          | TosValue 16          | 192             | false
            FIBMetric "correct"                                  | FIBMetric correct    | hop count       | false
            MinTCVTime 60.0                                      | MinTCVTime 60.0      | forgotten       | false
            NatThreshold 0.5                                     | NatThreshold 0.5     | NAT             | false
            LinkQualityAlgorithm "etx_fpm" LinkQualityAging 0.1  | LinkQualityAging 0.1 | pace            | false
            LinkQualityLevel 0 UseHysteresis yes HystThrLow 0.1  | HystThrLow 0.1       | 0.3             | false
            IpcConnect { MaxConnections 1 Net 10.0.0.0/8 }       | MaxConnections 1     | 1212            | false
            TcRedundancy 1                                       | TcRedundancy 1       | all neighbors   | false
            MprCoverage 20                                       | MprCoverage 20       | 16              | false
            RtProto 3                                            | RtProto 3            | 98              | false
            FIBMetricDefault 0                                   | FIBMetricDefault 0   | metric 1        | false
            RtTable 255                                          | RtTable 255          | main table      | false
            RtTablePriority 5                                    | RtTablePriority 5    | not made        | false
            Willingness high                                     | Willingness high     | whole number    | false
            LinkQualityWinSize 9                                 | LinkQualityWinSize 9 | does not know   | false
            Hna4 { 10.0.0.1/8 }                                  | Hna4 10.0.0.1/8      | host bits       | false
            Hna4 { 127.0.0.0/8 }                                 | Hna4 127.0.0.0/8     | no route        | false
            LinkQualityAlgorithm "etx_ffeth_nl80211" | LinkQualityAlgorithm etx_ffeth_nl80211 | signal    | false
            LinkQualityAlgorithm "ett"               | LinkQualityAlgorithm ett               | misread   | true
            LinkQualityLevel 1                                   | LinkQualityLevel 1   | level 2         | true
            IpVersion "6and4"                                    | IpVersion 6and4      | only IPv4       | true
            OlsrPort 70000                                       | OlsrPort 70000       | 698             | true
            MainIp fd00::1                                       | MainIp fd00::1       | first interface | true
            """)
    void isLost(String conf, String statement, String consequence, boolean cutsOff) {
        Imported imported = Imported.of("\n" + conf);
        assertThat(imported.losses())
                .singleElement()
                .asString()
                .startsWith("2: " + statement + ": ")
                .contains(consequence)
                .endsWith(".");
        assertThat(imported.harmless()).doesNotContain(statement);
        assertThat(imported.result().cutsOff()).isEqualTo(cutsOff);
    }

    @Test
    void atLevelZeroTheOptionsOfLinkQualityDoNothing() {
        Imported imported = Imported.of("""
                LinkQualityAlgorithm "ett" LinkQualityFishEye 1 NatThreshold 0.5
                LinkQualityLevel 0 UseHysteresis yes Willingness 0
                Interface "wlan0" { LinkQualityMult default 0.5 }
                """);
        assertThat(imported.changes())
                .containsExactlyInAnyOrder(
                        "dialect = \"rfc3626\"",
                        "metric = \"hops\"",
                        "hysteresis = true",
                        "willingness = 0",
                        "advertise = \"all\"");
        assertThat(imported.result().toml()).doesNotContain("fish-eye");
        assertThat(imported.harmless()).hasSize(4);
        assertThat(imported.losses()).isEmpty();
    }

    @Test
    void networksThatOlsrdSkipsAreNotAnnounced() {
        Imported imported = Imported.of("Hna6 { fd01:: 48 } IpVersion 6 Hna4 { 10.0.0.0/8 } Hna6 { fd02::/48 }");
        assertThat(imported.settings()).contains("announce = [\"fd02::/48\"]");
        assertThat(imported.harmless()).containsExactly("Hna6 fd01:: 48", "Hna4 10.0.0.0/8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                               | route.transit-priority = 32776 & route.default-priority = 32796
            RtTable 9 RtTablePriority 100    | route.priority = 100 & route.transit-priority = 110 & \
            route.default-priority = 130
            RtTableDefaultOlsrPriority none  | route.default-priority = 32796
            RtTableTunnelPriority 40000      | route.transit-priority = 32776 & route.default-priority = 40010
            """)
    void smartGatewayImpliesATableAndRules(String more, String rules) {
        Imported imported = Imported.of("SmartGateway yes SmartGatewayUplink \"both\" " + more);
        assertThat(imported.settings()).contains("route.default-table = 223");
        assertThat(imported.settings())
                .filteredOn(line -> line.contains("priority"))
                .containsExactlyInAnyOrderElementsOf(Imported.items(rules));
        assertThat(imported.lost()).containsExactly("SmartGateway yes");
    }
}
