package jolsrd.daemon.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jolsrd.core.node.Metric;
import jolsrd.daemon.error.OperatorError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictsTest {
    private static Configuration validatedSettings(String settings) {
        Configuration all = Configuration.DEFAULTS;
        for (String each : settings.split(" ")) {
            all = all.with(each);
        }
        return all.validated("here");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "protocol=geo relays=shared | relays: geo chooses relays by position",
                "protocol=erbor metric=etx | metric: erbor counts hops",
                "protocol=geo metric=delay | metric: geo keeps no map",
                "protocol=bic relays=qos2 | metric: cluster TCs carry no bandwidth",
                "geo.position=1,2 geo.gpsd=localhost | geo.gpsd: geo.position is set too",
                "balance.enabled=true protocol=erbor | protocol: balance.enabled needs the whole map",
                "balance.enabled=true route.rules=false | route.rules: balance.enabled steers",
                "txtinfo.listen=127.0.0.1:2006,2007 | should be ADDRESS:PORT",
                "jsoninfo.allow=10.0.0.1/8 | has host bits set",
                "route.priority=100 | route.priority: the main table has a rule already",
                "route.table=40 route.default-table=254 route.transit-priority=9 | set route.default-table to another",
                "route.default-table=6982 | is one of our own tables",
                "balance.enabled=true route.default-table=41 | route.default-table: balance.enabled keeps",
                "uplink.share=true uplink.probe=192.0.2.1 | there is no uplink to share",
                "uplink.networks=192.168.80.0/24 | set uplink.nat to false",
                "status.listen=8080 | should be ADDRESS:PORT",
                "status.listen=127.0.0.1:0 | should be 1 to 65535",
                "lq-algorithm=etx-ffeth | set dialect to olsrd-lq",
                "radio.interface=a,b | is not an interface name",
                "geo.position=91,0 | a latitude is -90 to 90",
                "geo.position=52,5,13,4 | degrees north and east",
                "bandwidth.interface.wlan0=0 | Mbit/s",
                "dialect=olsrd-lq metric=widest | every node routes by ETX"
            })
    void conflictingOrInvalidSettingsAreRefusedWithTheReason(String settings, String reason) {
        assertThatThrownBy(() -> validatedSettings(settings))
                .isInstanceOf(OperatorError.class)
                .hasMessageContaining(reason);
    }

    @Test
    void defaultsDependOnOtherSettings() {
        assertThat(validatedSettings("relays=qos2").get(Settings.METRIC)).isEqualTo(Metric.WIDEST);
        assertThat(validatedSettings("protocol=geo").get(SensorSettings.GPSD)).isPresent();
        assertThat(validatedSettings("protocol=geo geo.position=[-33.9,0.0001]").get(SensorSettings.GPSD))
                .isEmpty();
    }

    @Test
    void printedSettingsAreReadBackUnchanged() {
        String printed = validatedSettings("protocol=geo geo.position=-33.9,0.0001 bandwidth.interface.wlan0=5.5")
                .toToml();
        assertThat(ConfigurationFile.parse("printed", printed)
                        .validated("printed")
                        .toToml())
                .isEqualTo(printed)
                .contains("[-33.9000000, 0.0001000]", "{\"wlan0\" = 5.5}");
    }
}
