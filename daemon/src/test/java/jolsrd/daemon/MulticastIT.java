package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.kernel.Programs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MulticastIT {
    private static final String IPV4_GROUP = "239.2.3.1";
    private static final String IPV6_GROUP = "ff05::77";

    /** The widest prefixes include the groups of OLSR and of neighbor discovery, which must go on working. */
    private static final String ALL_GROUPS = "multicast.groups=224.0.0.0/4,ff00::/8," + IPV4_GROUP;

    private static final String KERNEL_STATE = "nft list tables; ip route show table all proto 98 root 224.0.0.0/4";

    @RegisterExtension
    final Testbed bed = new Testbed();

    private final List<GroupSocket> sockets = new ArrayList<>();
    private int rounds;

    @AfterEach
    void closeSockets() throws IOException {
        for (GroupSocket socket : sockets) {
            socket.close();
        }
    }

    private GroupSocket join(int n, String interfaceName, String group) throws IOException {
        sockets.add(new GroupSocket(bed.machine(n), interfaceName, group));
        return sockets.get(sockets.size() - 1);
    }

    private List<GroupSocket> joinOnWlan0(String group, int... nodes) throws IOException {
        List<GroupSocket> members = new ArrayList<>();
        for (int n : nodes) {
            members.add(join(n, "wlan0", group));
        }
        return members;
    }

    /** Waits until a datagram of the first member reaches all, itself included, exactly once. */
    private void awaitFlood(List<GroupSocket> members) throws Exception {
        await(() -> assertEachArrivesOnce(members, List.of("")));
    }

    private void assertEachArrivesOnce(List<GroupSocket> members, List<String> texts) throws Exception {
        String round = "round " + ++rounds + ":";
        List<String> sent = texts.stream().map(text -> round + text).toList();
        for (String text : sent) {
            members.get(0).send(text);
        }
        awaitReceived(members, round, sent);
        // A duplicate would have taken a longer way, so look again when a later datagram has gone all the way too.
        String later = "after " + round;
        members.get(0).send(later);
        awaitReceived(members, later, List.of(later));
        awaitReceived(members, round, sent);
    }

    private static void awaitReceived(List<GroupSocket> members, String prefix, List<String> texts) throws Exception {
        await(Duration.ofSeconds(2), () -> {
            for (GroupSocket member : members) {
                assertThat(member.received(prefix))
                        .as("member %d", members.indexOf(member))
                        .containsExactlyInAnyOrderElementsOf(texts);
            }
        });
    }

    private long counter(int n, String name) throws IOException {
        Matcher value = Pattern.compile("'" + name + "':(\\d+)").matcher(bed.show(n, "multicast"));
        assertThat(value.find()).isTrue();
        return Long.parseLong(value.group(1));
    }

    private Path settingsFile(int n) {
        return bed.lab.directory().resolve(n + ".toml");
    }

    private Process startFromFile(int n, List<String> wrapper, String settings) throws IOException {
        Files.writeString(settingsFile(n), settings);
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(
                bed.machine(n).daemonCommand(List.of("--config", settingsFile(n).toString())));
        return bed.launch(n, command);
    }

    private void reload(int n, String settings) throws IOException {
        Files.writeString(settingsFile(n), settings);
        bed.signal(n, "HUP");
    }

    /** Nodes 2 and 5 both connect 1 with 3, and node 3 has a second radio, which alone hears node 4. */
    @Test
    void datagramsArriveOnceThroughTheRelaysAndAcrossTwoRadios() throws Exception {
        bed.connectInLine(1, 2, 3, 5, 1);
        bed.lab.connect(bed.lab.addRadio(bed.machine(3), "wlan1", "10.0.1.3/32", "fd00:1::3/128"), bed.radio(4));
        bed.start(2, ALL_GROUPS, "multicast.relays=s-mpr");
        bed.start(3, ALL_GROUPS, "multicast.relays=s-mpr", "interfaces=wlan0,wlan1");
        bed.start(5, ALL_GROUPS, "willingness=0");
        bed.startRemaining(ALL_GROUPS);
        bed.awaitPing(1, "10.0.0.4", "fd00::4");
        List<GroupSocket> ipv4 = joinOnWlan0(IPV4_GROUP, 1, 2, 4, 5);
        List<GroupSocket> ipv6 = joinOnWlan0(IPV6_GROUP, 4, 1, 2, 5);
        // These programs have joined on the radio on which the datagrams do not arrive, and on both.
        ipv4.add(join(3, "wlan1", IPV4_GROUP));
        ipv6.add(join(3, "wlan0", IPV6_GROUP));

        for (List<GroupSocket> members : List.of(ipv4, ipv6)) {
            awaitFlood(members);
            assertEachArrivesOnce(members, Collections.nCopies(40, "equal"));
            // These are fragmented, and in IPv4 the first has a last fragment of only a few bytes.
            assertEachArrivesOnce(members, List.of("x".repeat(1466), "y".repeat(4000)));
        }
        // Each daemon reads its counters from the kernel at moments of its own.
        await(() -> assertThat(counter(2, "relayed")).isGreaterThan(10));
        await(() -> assertThat(counter(1, "duplicates")).isPositive());
        assertThat(counter(5, "relayed")).isZero();
        assertThat(counter(4, "relayed"))
                .as("nobody has chosen the node at the end")
                .isZero();
        assertThat(bed.show(2, "multicast"))
                .contains("'address':'10.0.0.1','macs':['"
                        + bed.sh(1, "ip -brief link show wlan0").split("\\s+")[2] + "']");
        assertThat(bed.show(1, "links")).doesNotContain("fd00::3", "fd00::4");

        bed.sh(2, "nft flush table netdev jolsrd_multicast");
        bed.sh(3, "nft flush ruleset");
        awaitFlood(ipv4);

        bed.lab.connect(bed.radio(1), bed.radio(3));
        bed.cut(2, 3);
        awaitFlood(ipv4);
        awaitFlood(ipv6);

        assertThat(bed.stopWithSignal(3, "TERM")).isZero();
        assertThat(bed.sh(3, KERNEL_STATE)).isEmpty();
    }

    @Test
    void avahiAndCycloneDdsFindTheirPeersThreeHopsAway() throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        for (int n = 1; n <= 4; n++) {
            startFromFile(n, List.of(), "interfaces = ['wlan0']\n" + manualsExample("toml"));
        }
        bed.awaitPing(1, "10.0.0.4");
        awaitFlood(joinOnWlan0("239.255.0.1", 1, 4));
        awaitFlood(joinOnWlan0("239.255.0.1", 4, 1));

        Avahi browser = new Avahi(bed.machine(1), bed.lab.directory());
        new Avahi(bed.machine(4), bed.lab.directory()).publish("camera", "_http._tcp", 8080);
        bed.machine(4).start(List.of("ddsperf", "-D", "120", "pong"));

        await(() -> assertThat(
                        bed.machine(1).run("ddsperf", "-D", "2", "-Qminmatch:1", "-Qroundtrips:5", "ping", "10Hz"))
                .satisfies(result ->
                        assertThat(result.status()).as(result.output()).isZero()));
        await(() -> assertThat(browser.browse("_http._tcp"))
                .containsPattern("=;wlan0;IPv4;camera;.*;node4.local;10.0.0.4;8080")
                .containsPattern("=;wlan0;IPv6;camera;.*;node4.local;fd00::4;8080"));
        String shown = withoutCountsAndMacs(manualsExample("console").split("\n", 2)[1]);
        await(() -> assertThat(
                        withoutCountsAndMacs(bed.jolsrd(2, "show", "multicast").output()))
                .isEqualTo(shown));
    }

    private static String manualsExample(String language) throws IOException {
        return Files.readString(Path.of("../docs/multicast.md"))
                .split("```" + language + "\n", 2)[1]
                .split("```", 2)[0];
    }

    private static String withoutCountsAndMacs(String output) {
        return output.replaceAll("(?m) [1-9][0-9]*$", " N").replaceAll("(\\w\\w:){5}\\w\\w", "MAC");
    }

    @Test
    void reloadsApplyGroupsAndTheLimitAndLeaveTheLanAlone() throws Exception {
        String plain = "interfaces = ['wlan0']\n";
        String listed = plain + "multicast.groups = ['" + IPV4_GROUP + "']\n";
        bed.connectInLine(1, 2);
        Process daemon = startFromFile(1, List.of(), plain);
        String threads = "cat /proc/" + daemon.pid() + "/task/*/comm || true";
        await(() -> assertThat(bed.log(1)).contains("is running"));
        assertThat(bed.sh(1, threads)).doesNotContain("multicast");

        reload(1, listed + "multicast.rate-limit = 0.01\nstatus.listen = '127.0.0.1:8698'");
        await(() -> assertThat(bed.show(1, "multicast")).contains("'interfaces':['wlan0']"));
        assertThat(bed.sh(1, "ip route get " + IPV4_GROUP)).contains("dev wlan0");
        bed.lab.addRadio(bed.machine(1), "eth0", "192.168.1.5/24");
        bed.sh(1, "ip route add default via 192.168.1.1");
        assertThat(bed.sh(1, "ip route get " + IPV4_GROUP)).contains("dev eth0");

        // Node 2 runs no daemon. Its ordinary multicast arrives as it always did, equal datagrams included.
        List<GroupSocket> members = joinOnWlan0(IPV4_GROUP, 2, 1);
        assertEachArrivesOnce(members, List.of("equal", "equal"));
        for (int i = 0; i < 100; i++) {
            members.get(1).send("busy" + "x".repeat(1000));
        }
        await(() -> assertThat(counter(1, "sent") + counter(1, "rate_limited")).isEqualTo(100));
        assertThat(members.get(0).received("busy")).hasSizeBetween(15, 30);
        String metrics = "bash -c 'exec 3<>/dev/tcp/127.0.0.1/8698; "
                + "printf \"GET /metrics HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n\" >&3; cat <&3'";
        await(() -> assertThat(bed.sh(1, metrics))
                .contains("jolsrd_multicast_packets_total{counter=\"rate_limited\"} " + counter(1, "rate_limited")));

        bed.sh(1, "ip link set wlan0 down; ip link set wlan0 up");
        await(() -> assertThat(bed.sh(1, KERNEL_STATE)).contains(IPV4_GROUP));
        reload(1, plain);
        await(() -> assertThat(bed.sh(1, KERNEL_STATE + ";" + threads)).doesNotContain("multicast", IPV4_GROUP));

        reload(1, listed);
        await(() -> assertThat(bed.sh(1, KERNEL_STATE)).contains("jolsrd_multicast", IPV4_GROUP));
        bed.stopWithSignal(1, "KILL");
        startFromFile(1, List.of(), plain);
        await(() -> assertThat(bed.sh(1, KERNEL_STATE)).isEmpty());
    }

    @Test
    void aHostWithoutNftablesSaysSoAndGoesOnRouting() throws Exception {
        bed.connectInLine(1, 2);
        String hideNft = "mount --bind /dev/null " + Programs.find("nft").orElseThrow() + " && exec \"$@\"";
        bed.startUnder(List.of("unshare", "--mount", "sh", "-c", hideNft, "-"), 1, ALL_GROUPS);
        bed.startRemaining();

        bed.awaitPing(1, "10.0.0.2");

        String message = "cannot relay multicast: there is no nft command; install nftables";
        assertThat(bed.log(1)).containsOnlyOnce(message);
        assertThat(bed.jolsrd(1, "status").output().replaceAll("\\s+", " ")).contains(message);
        assertThat(bed.doctor(1).output().replaceAll("\\s+", " ")).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"protocol=erbor", "protocol=geo", "protocol=bic", "dialect=olsrd-lq"})
    @EnabledIfSystemProperty(named = "all.seeds", matches = "true")
    void everyProtocolFloodsAlongALine(String mode) throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        bed.startRemaining(ALL_GROUPS, mode);
        awaitFlood(joinOnWlan0(IPV4_GROUP, 1, 2, 3, 4));
        awaitFlood(joinOnWlan0(IPV6_GROUP, 4, 3, 2, 1));
    }

    @Test
    @EnabledIfSystemProperty(named = "all.seeds", matches = "true")
    void relayingGoesOnWhenARadioIsReplacedOrTakesAnotherMacAddress() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.startRemaining(ALL_GROUPS);
        List<GroupSocket> ends = joinOnWlan0(IPV4_GROUP, 1, 3);
        awaitFlood(ends);

        bed.sh(1, "ip link set wlan0 address 02:00:00:00:00:11");
        awaitFlood(ends);

        bed.sh(2, "ip link delete wlan0");
        Lab.Radio replacement = bed.lab.addRadio(bed.machine(2), "wlan0", "10.0.0.2/32");
        bed.lab.connect(bed.radio(1), replacement);
        bed.lab.connect(replacement, bed.radio(3));
        awaitFlood(ends);
    }

    /** Node 3 has a public address, and node 2 keeps an Internet link to it. */
    @Test
    @EnabledIfSystemProperty(named = "all.seeds", matches = "true")
    void floodsCrossAnInternetLinkOnlyIfAsked() throws Exception {
        bed.connectInLine(1, 2);
        bed.connectInLine(3, 4);
        LabInternet internet = new LabInternet(bed.lab);
        internet.connect(bed.machine(2), 2, LabInternet.Nat.PLAIN);
        internet.connect(bed.machine(3), 3, LabInternet.Nat.NONE);
        Path key = bed.keyFile("key", KeyFile.generate());
        String common = "interfaces = ['wlan0']\nkey-file = '%s'\nmulticast.groups = ['%s', '%s']\n"
                .formatted(key, IPV4_GROUP, IPV6_GROUP);
        String hub = common + "uplink.interface = 'wwan0'\n";
        String caller = hub + "uplink.peers = ['198.18.3.2']\n";
        List<String> settings = List.of(common, caller, hub, common);
        for (int n = 1; n <= 4; n++) {
            startFromFile(n, LabInternet.OWN_RUN_DIRECTORY, settings.get(n - 1));
        }
        bed.awaitPing(1, "10.0.0.4", "fd00::4");
        List<GroupSocket> all = joinOnWlan0(IPV4_GROUP, 1, 2, 3, 4);
        awaitFlood(all.subList(0, 2));
        await(() -> assertThat(bed.show(2, "multicast")).contains("'address':'10.0.0.1','macs':['"));
        awaitFlood(List.of(join(2, "jolsrd-inet", IPV4_GROUP), all.get(0)));
        bed.awaitPing(1, "10.0.0.4");
        assertThat(all.get(2).received("")).isEmpty();
        assertThat(all.get(3).received("")).isEmpty();

        reload(2, caller + "multicast.internet = true");
        reload(3, hub + "multicast.internet = true");

        for (List<GroupSocket> members : List.of(all, joinOnWlan0(IPV6_GROUP, 4, 3, 2, 1))) {
            awaitFlood(members);
            assertEachArrivesOnce(
                    members,
                    IntStream.of(1000, 1400, 4000).mapToObj("x"::repeat).toList());
        }
    }
}
