package jolsrd.daemon.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.core.node.MessageKind;
import jolsrd.core.node.Parameters;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.message.Address;
import jolsrd.message.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterfaceSettingsTest {
    private static Configuration parse(String toml) {
        return ConfigurationFile.parse("file", toml).validated("file");
    }

    private static Device device(String name, DeviceAddress... addresses) {
        return new Device(1, name, "", 1500, true, true, List.of(addresses));
    }

    private static DeviceAddress address(String text, String label) {
        return new DeviceAddress(Addresses.inet(Address.parse(text)), 24, DeviceAddress.State.USABLE, false, label);
    }

    @Test
    void theTablesAreReadAndPrintedWithAnyName() {
        Configuration settings = parse("""
                dialect = "olsrd-lq"
                hna-interval = 30
                [interface."eth0.7"]
                hello-interval = 20
                address = ["10.98.0.0/16", "fd00::/8"]
                quality-factor = {default = 0.25, "10.0.0.2" = 1}
                [interface."wg*"]
                destination = "10.96.0.2"
                """);
        Parameters parameters = settings.parameters();

        assertThat(parameters.interval(MessageKind.HELLO, "eth0.7")).isEqualTo(Duration.ofSeconds(20));
        assertThat(parameters.interval(MessageKind.HELLO, "wlan0")).isEqualTo(Duration.ofSeconds(2));
        assertThat(parameters.interval(MessageKind.HNA, "eth0.7")).isEqualTo(Duration.ofSeconds(30));
        assertThat(parameters.ofInterface("eth0.7").qualityFactors().of(Address.parse("10.0.0.2")))
                .isEqualTo(1);
        assertThat(parameters.ofInterface("eth0.7").qualityFactors().of(Address.parse("10.0.0.3")))
                .isEqualTo(0.25);
        assertThat(parse(settings.toToml()).differencesFrom(settings)).isEmpty();
        assertThat(settings.givenToToml()).contains("interface.\"wg*\".destination = [\"10.96.0.2\"]\n");
        assertThat(settings.with("interface.eth0.7.hello-interval=9s")
                        .parameters()
                        .interval(MessageKind.HELLO, "eth0.7"))
                .isEqualTo(Duration.ofSeconds(9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "interface.eth0.helo-interval = 2 | did you mean 'interface.NAME.hello-interval'",
                "interface.eth0.hello-interval = [2] | interface.eth0.hello-interval: expected one value",
                "interface.eth0.mode = \"ether\" | interface.eth0.mode: 'ether' is not one of mesh, cable",
                "interface.eth0.mode = \"cable\" | lq-algorithm etx-ffeth",
                "interface.eth0.destination = \"0.0.0.0\" | is no destination",
                "interface.eth0.quality-factor.default = 2 | is not a number from 0 to 1",
                "interface.eth0.quality-factor.default = 0.5 | set dialect to olsrd-lq",
                "interface.eth0.tc-validity = 5 | interface.eth0.tc-validity: the message would expire",
                "hello-validity = 1 | make it longer than 2s",
                "fish-eye = true | set dialect to olsrd-lq"
            })
    void aMistakeIsNamed(String toml, String message) {
        assertThatThrownBy(() -> parse(toml)).hasMessageContaining(message);
    }

    @Test
    void aValidityIsCheckedAgainstTheIntervalThatAPatternGives() {
        assertThatThrownBy(() -> parse("interface.'wg*'.hello-interval = 30\ninterface.wg0.hello-validity = 20"))
                .hasMessageContaining("interface.wg0.hello-validity", "longer than 30s");
        assertThat(parse("hello-validity = 20\ninterface.'wg*'.hello-validity = 300\ninterface.wg0.hello-interval = 30")
                        .parameters()
                        .interval(MessageKind.HELLO, "wg0"))
                .hasSeconds(30);
    }

    @Test
    void aRestartKeepsRoutesUntilTheSlowestMessageHasHadTime() {
        assertThat(Configuration.DEFAULTS.parameters().topologyLearningTime()).hasSeconds(15);
        assertThat(parse("dialect = 'olsrd-lq'\nfish-eye = true\ntc-interval = 0.5\ninterface.eth0.hna-interval = 10")
                        .parameters()
                        .topologyLearningTime())
                .hasSeconds(70);
    }

    @Test
    void aPatternLeavesOutTheUplinkAndOurOwnDevicesAndYieldsToAName() {
        List<Device> devices = Stream.of("lo", "wg2", "wg1", "wwan0", "jolsrd-inet", "eth0")
                .map(InterfaceSettingsTest::device)
                .toList();
        Configuration settings = InterfaceResolver.resolve(parse("""
                interfaces = ["wg*", "wlan0", "tun?", "*"]
                uplink.interface = "wwan0"
                interface."*".hello-interval = 7
                interface."wg*".hello-interval = 8
                interface.wg2.hello-interval = 9
                """), devices);

        assertThat(settings.get(Settings.INTERFACES)).containsExactly("wg1", "wg2", "wlan0", "eth0");
        assertThat(Stream.of("eth0", "wg1", "wg2")
                        .map(name -> settings.parameters()
                                .interval(MessageKind.HELLO, name)
                                .toSeconds()))
                .containsExactly(7L, 8L, 9L);
    }

    @Test
    void aLabelSelectsItsDeviceAndItsAddress() {
        Device eth0 = device("eth0", address("192.168.1.1", "eth0"), address("10.98.0.1", "eth0:1"));
        Configuration written = parse("interfaces = [\"eth0:1\"]");
        Configuration settings = InterfaceResolver.resolve(written, List.of(eth0));

        assertThat(settings.get(Settings.INTERFACES)).containsExactly("eth0");
        assertThat(new AddressChoice(eth0, Family.IPV4, settings).choose(List.of()))
                .contains(Address.parse("10.98.0.1"));
        assertThat(UnknownInterfaces.warnings(written, List.of(eth0))).isEmpty();
    }

    @Test
    void aTableThatSelectsNothingIsReported() {
        Configuration settings = parse("""
                interfaces = ["eth0", "wg*"]
                interface.eht0.hello-interval = 7
                interface.wg1.hello-interval = 7
                """);

        assertThat(UnknownInterfaces.warnings(settings, List.of(device("eth0"))))
                .containsExactly(
                        "interfaces: no interface matches 'wg*' at present",
                        "interface: there is no interface 'eht0'; did you mean 'eth0'?");
    }
}
