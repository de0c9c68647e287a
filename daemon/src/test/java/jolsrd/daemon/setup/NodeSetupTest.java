package jolsrd.daemon.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.config.MulticastPreset;
import jolsrd.daemon.config.RadioMode;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.message.Address;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guest of {@code ./check --all} does the same with real services and simulated radios. */
class NodeSetupTest {
    private static final String SETTINGS = "/etc/jolsrd/jolsrd.toml";
    private static final String KEY = "/etc/jolsrd/key";

    private FakeMachine machine;

    @BeforeEach
    void makeAPi(@TempDir Path root) throws IOException {
        machine = new FakeMachine(root);
        machine.radios.add(FakeMachine.radio("wlan0", false, RadioMode.AD_HOC));
        machine.activeUnits.add("NetworkManager.service");
        machine.put("/etc/NetworkManager/NetworkManager.conf", "[main]\n");
    }

    private Plan setup(String... overrides) throws IOException {
        return machine.setup()
                .planFirstNode(
                        new Choices(Optional.empty(), Map.of(), List.of(overrides)), Questions.ACCEPTING_SUGGESTIONS);
    }

    private Plan join(String keys, String setting) throws IOException {
        Invitation invitation = new Invitation(
                keys, Configuration.DEFAULTS.with("radio.ssid=field").with(setting));
        return machine.setup()
                .planJoin(
                        invitation,
                        new Choices(Optional.empty(), Map.of(), List.of()),
                        Questions.ACCEPTING_SUGGESTIONS);
    }

    @Test
    void planningChangesNothingAndTheRadioIsFreeBeforeTheServiceStarts() throws IOException {
        Map<Path, String> before = machine.allFiles();
        Plan plan = setup();
        assertThat(machine.allFiles()).isEqualTo(before);
        assertThat(machine.changes).isEmpty();

        plan.carryOut();
        assertThat(machine.changes)
                .containsSubsequence(
                        "systemctl reload NetworkManager.service", "await wlan0", "systemctl restart jolsrd.service");
        assertThat(machine.read(SETTINGS))
                .contains("# The interfaces to route on.", "\ninterfaces = [\"wlan0\"]\n", "\nradio.ssid = \"jolsrd-");
        assertThat(KeyFile.parse("key", machine.read(KEY))).hasSize(1);
        assertThat(machine.allFiles().get(machine.files.locate(SystemFiles.KEY)))
                .startsWith("rw-r-----");
        assertThat(machine.read("/etc/NetworkManager/dnsmasq.d/jolsrd-domain.conf"))
                .endsWith("\nserver=/mesh/127.0.0.98#53\n");
    }

    @Test
    void theManualShowsTheRealPlan() throws IOException {
        String plan = setup("radio.ssid=jolsrd-3f9a", "multicast.groups=" + MulticastChoice.groupsOf("mdns"))
                .text();
        assertThat(Path.of("../docs/getting-started.md")).content().contains(plan);
    }

    @Test
    void aSecondSetupKeepsTheMeshAndAnUndoGoesBackToBeforeTheFirst() throws IOException {
        Map<Path, String> before = machine.allFiles();
        setup().carryOut();
        String key = machine.read(KEY);
        Configuration first = machine.settings();

        setup("radio.channel=6").carryOut();
        assertThat(machine.read(KEY)).isEqualTo(key);
        assertThat(machine.settings().differencesFrom(first)).containsExactly(RadioSettings.CHANNEL);

        machine.changes.clear();
        machine.setup().planUndo().carryOut();
        assertThat(machine.allFiles()).isEqualTo(before);
        assertThat(machine.changes)
                .containsSubsequence(
                        "systemctl stop jolsrd.service",
                        "restore wlan0 to mode 2",
                        "systemctl reload NetworkManager.service",
                        "systemctl start jolsrd.service");
        assertThatThrownBy(machine.setup()::planUndo).hasMessageContaining("nothing to undo");
    }

    @ParameterizedTest
    @ValueSource(strings = {"join wlan0 on 1", "systemctl restart jolsrd.service"})
    void aFirstSetupThatFailsGivesTheRadioBack(String failing) throws IOException {
        Map<Path, String> before = machine.allFiles();
        machine.failingCommand = failing;
        assertThatThrownBy(setup()::carryOut).hasMessageContainingAll("it broke", "as it was before");
        assertThat(machine.allFiles()).isEqualTo(before);
        assertThat(machine.changes).contains("restore wlan0 to mode 2");
    }

    @Test
    void aNodeKeepsItsCellIfTheRadioRefusesAnother() throws IOException {
        setup().carryOut();
        Map<Path, String> before = machine.allFiles();
        machine.failingCommand = "join wlan0 on 52";
        assertThatThrownBy(setup("radio.channel=52")::carryOut).hasMessageContaining("it broke");
        assertThat(machine.allFiles()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"restore wlan0 to mode 2", "systemctl daemon-reload"})
    void anUndoThatFailsFreesTheRadioAndCanBeRepeated(String failing) throws IOException {
        Map<Path, String> before = machine.allFiles();
        setup().carryOut();
        machine.failingCommand = failing;
        assertThatThrownBy(machine.setup().planUndo()::carryOut).hasMessageContainingAll("it broke", "Only some");
        assertThat(machine.read("/etc/NetworkManager/conf.d/zz-jolsrd-radio.conf"))
                .isEmpty();

        machine.failingCommand = "";
        machine.setup().planUndo().carryOut();
        assertThat(machine.allFiles()).isEqualTo(before);
    }

    @Test
    void anUndoKeepsWhatTheOperatorHasWrittenSince() throws IOException {
        setup().carryOut();
        machine.put(SETTINGS, machine.read(SETTINGS) + "willingness = 6\n");
        setup("name=pi4").carryOut();
        machine.setup().planUndo().carryOut();
        assertThat(machine.read(SETTINGS + ".edited")).contains("willingness = 6");
        assertThat(machine.settings().toToml()).isEqualTo(Configuration.DEFAULTS.toToml());
    }

    @Test
    void aJoinReplacesTheMeshsSettingsAndKeepsTheNodesOwnAndTheOldKey() throws IOException {
        String oldKey = KeyFile.generate();
        String newKey = KeyFile.generate();
        machine.put(KEY, oldKey);
        machine.put(SETTINGS, "# our roof\ninterfaces = [\n'eth0',\n]\ndialect = 'olsrd-lq'\n[radio]\nchannel = 11\n");

        join(newKey, "dns.suffix=team").carryOut();
        assertThat(machine.settings().givenToToml().lines())
                .containsExactlyInAnyOrder(
                        "interfaces = [\"eth0\", \"wlan0\"]",
                        "key-file = \"/etc/jolsrd/key\"",
                        "radio.ssid = \"field\"",
                        "radio.interface = \"wlan0\"",
                        "dns.listen = \"127.0.0.98:53\"",
                        "dns.suffix = \"team\"");
        assertThat(machine.read(SETTINGS)).contains("# our roof");
        assertThat(machine.read(KEY)).isEqualTo(newKey);
        assertThat(machine.read(KEY + ".previous")).isEqualTo(oldKey);
    }

    @Test
    void aRadioThatIsNotInUseIsPreferredAndDecidesTheMode() throws IOException {
        machine.radios.set(0, FakeMachine.radio("wlan0", true, RadioMode.AD_HOC));
        machine.radios.add(FakeMachine.radio("wlan1", false, RadioMode.MESH_POINT));
        assertThat(setup().text()).contains("Put wlan1 into", "(802.11s, ").doesNotContain("Warning");
        assertThat(setup("radio.mode=ad-hoc").text()).contains("Warning: wlan0 will leave its present network");
    }

    @Test
    void itAsksForTheRadioAndTheProgramsAndKeepsAnSsidAsTyped() throws IOException {
        machine.radios.add(FakeMachine.radio("wlan1", false, RadioMode.AD_HOC));
        Choices choices = new Choices(Optional.empty(), Map.of(RadioSettings.SSID, "[\"a\" b]"), List.of());
        Questions answers = (question, suggestion) -> question.contains("radio") ? "wlan1" : "ATAK, ros2";
        machine.setup().planFirstNode(choices, answers).carryOut();
        assertThat(machine.settings().get(Settings.INTERFACES)).containsExactly("wlan1");
        assertThat(machine.settings().get(RadioSettings.SSID)).contains("[\"a\" b]");
        assertThat(machine.read(SETTINGS))
                .contains(MulticastPreset.ATAK.groups())
                .contains(MulticastPreset.ROS2.groups());
    }

    @Test
    void settingsFromConfigPrintStillGetAKeyButANodeThatRoutesWithoutOneDoesNot() throws IOException {
        machine.put(SETTINGS, Configuration.DEFAULTS.toToml());
        assertThat(setup().text()).contains("Write the mesh's key", "dns.listen");
        machine.put(SETTINGS, "interfaces = ['eth0']");
        assertThat(setup().text()).doesNotContain("Write the mesh's key").contains("this mesh has no key");
    }

    @Test
    void whatCannotWorkIsRefusedWhilePlanning() throws IOException {
        assertThatThrownBy(() -> join("", "radio.mode=802.11s"))
                .hasMessageContaining("wlan0: its driver has no 802.11s");
        assertThatThrownBy(() -> setup("name=a b")).hasMessageContaining("name:");
        assertThatThrownBy(() -> setup("key-file=/missing")).hasMessageContaining("no such file");
        assertThatThrownBy(() -> MulticastChoice.groupsOf("mdns,ros")).hasMessageContaining("'ros' is not one of");
        machine.put("/etc/network/interfaces.d/home", "allow-hotplug wlan0\niface wlan0 inet dhcp\n");
        assertThatThrownBy(this::setup).hasMessageContaining("remove its lines from /etc/network/interfaces.d/home");
        machine.radios.clear();
        assertThatThrownBy(this::setup).hasMessageContaining("no Wi-Fi interface");
    }

    @Test
    void aBlockedRadioIsUnblockedUntilTheUndo() throws IOException {
        RadioState blocked = new RadioState("wlan0", 2, false, true, List.of());
        machine.radios.set(0, new FoundRadio(blocked, Set.of(RadioMode.AD_HOC), false, List.of(), List.of()));
        setup().carryOut();
        machine.setup().planUndo().carryOut();
        assertThat(machine.changes)
                .containsSubsequence("nmcli radio wifi on", "unblock wlan0", "nmcli radio wifi off", "block wlan0");
    }

    @Test
    void aResolverThatTheOperatorHasChosenIsLeftAlone() throws IOException {
        machine.networkManagerSettings = "[main]\ndns=none\n";
        assertThat(setup().text())
                .contains("will not resolve", "choose another resolver")
                .doesNotContain("dnsmasq");
        machine.networkManagerSettings = "[main]\n";
        machine.put("/etc/resolv.conf", "nameserver 127.0.0.1\n");
        assertThat(setup().text()).contains("a resolver of its own").doesNotContain("dnsmasq");
        machine.put("/etc/resolv.conf", "nameserver 192.0.2.1\n");
        assertThat(setup().text()).contains("do not come from NetworkManager").doesNotContain("dnsmasq");
        machine.put("/etc/resolv.conf", "# Generated by NetworkManager\nnameserver 192.0.2.1\n");
        assertThat(setup().text()).contains("through dnsmasq");
    }

    @Test
    void anUndoLeavesWifiOnWhileAnotherRadioIsConnected() throws IOException {
        RadioState blocked = new RadioState("wlan0", 2, false, true, List.of());
        machine.radios.set(0, new FoundRadio(blocked, Set.of(RadioMode.AD_HOC), false, List.of(), List.of()));
        setup().carryOut();
        machine.radios.add(FakeMachine.radio("wlan1", true));
        assertThat(machine.setup().planUndo().text()).doesNotContain("Wi-Fi off");
    }

    @Test
    void aPurgeOfThePackageRemovesEveryFileThatASetupWrites() throws IOException {
        Set<Path> before = machine.allFiles().keySet();
        setup().carryOut();
        machine.activeUnits.addAll(List.of("systemd-resolved.service", "systemd-networkd.service"));
        machine.put("/etc/resolv.conf", "nameserver 127.0.0.53\n");
        setup().carryOut();
        List<String> written = machine.allFiles().keySet().stream()
                .filter(file -> !before.contains(file))
                .map(file -> "/" + machine.files.root().relativize(file))
                .filter(file -> !file.matches("/etc/(jolsrd/.*|resolv.conf)"))
                .toList();
        assertThat(written).hasSize(5);
        assertThat(Path.of("../src/deb/postrm")).content().contains(written);
    }

    @Test
    void aLoginIsNoticedOnTheServersAddressOnly() throws IOException {
        InetAddress server = InetAddress.getByName("127.0.0.91");
        try (ServerSocket listener = new ServerSocket(0, 1, server);
                Socket client = new Socket(server, listener.getLocalPort(), InetAddress.getByName("127.0.0.92"), 0)) {
            assertThat(client.isConnected()).isTrue();
            assertThat(InboundConnections.peersOf(List.of(Address.parse("127.0.0.91"))))
                    .containsExactly("127.0.0.92");
            assertThat(InboundConnections.peersOf(List.of(Address.parse("127.0.0.92"))))
                    .isEmpty();
        }
    }
}
