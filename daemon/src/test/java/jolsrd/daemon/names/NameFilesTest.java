package jolsrd.daemon.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.codec.NameCapture;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.InterfaceId;
import jolsrd.core.Route;
import jolsrd.core.RouterState.AliasEntry;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.RouterState.TopologyEntry;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Names;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays node 1 of the captured line of olsrd nodes, whose own files are the reference. */
class NameFilesTest {
    private static final Path OLSRDS = Path.of("src/test/resources/names");
    private static final Duration VALID = Duration.ofMinutes(30);
    private static final int FORBIDDEN_PID = 666;

    @TempDir
    Path directory;

    private final List<Integer> signalled = new ArrayList<>();
    private final NameFiles files = new NameFiles(pid -> {
        signalled.add(pid);
        if (pid == FORBIDDEN_PID) {
            throw new KernelException("signal", new Errno(Errno.EPERM));
        }
    });
    private final Map<Address, List<Hop>> dnsPaths = new HashMap<>(Map.of(node(3), path(3, 2)));
    private Map<Address, Names> names = NameCapture.names(Family.IPV4);
    private Address self = node(1);
    private Configuration settings = Configuration.DEFAULTS;
    private double ownLinkQuality = 1;

    @BeforeEach
    void configure() {
        set("hosts-file", "hosts.txt");
        set("services-file", "services.txt");
        set("resolv-file", "resolv.txt");
        set("positions-file", "latlon.js");
        names.remove(node(2)); // olsrd has lost this name
    }

    private void set(String key, String file) {
        settings = settings.with("names." + key + "=" + directory.resolve(file));
    }

    private static Address node(int n) {
        return Address.parse("10.99.0." + n);
    }

    private static List<Hop> path(int to, double cost) {
        return List.of(new Hop(node(to), Cost.ofHops(cost)));
    }

    private MapLinks line() {
        InterfaceId on = new InterfaceId(1);
        return new MapLinks(
                node(1),
                List.of(new LinkEntry(
                        on, node(2), node(2), LinkEntry.Status.SYMMETRIC, ownLinkQuality, 1, Cost.ONE_HOP, VALID)),
                Stream.of(21, 23, 32, 93)
                        .map(ends -> new TopologyEntry(
                                node(ends / 10), node(ends % 10), Cost.ONE_HOP, new SequenceNumber(1), VALID))
                        .toList(),
                Stream.of(2, 3)
                        .map(n -> new Route(Prefix.host(node(n)), node(2), on, n - 1, Cost.ONE_HOP))
                        .toList());
    }

    private NameFiles.Result updateAt(int seconds) {
        List<NameEntry> all = names.entrySet().stream()
                .map(entry -> new NameEntry(entry.getKey(), entry.getValue(), VALID))
                .toList();
        NameSnapshot snapshot = new NameSnapshot(
                settings,
                all.stream().filter(entry -> entry.originator().equals(self)).toList(),
                all.stream().filter(entry -> !entry.originator().equals(self)).toList(),
                List.of(self),
                Stream.of("10.98.0.3", "10.97.0.3")
                        .map(alias -> new AliasEntry(Address.parse(alias), node(3), VALID))
                        .toList(),
                dnsPaths,
                List.of(line()));
        return files.update(snapshot, Time.ZERO.plus(Duration.ofSeconds(seconds)));
    }

    private String text(String file) throws IOException {
        return Files.readString(directory.resolve(file));
    }

    private static String withoutAuthor(String text) {
        return text.replaceAll("by j?olsrd.*", "");
    }

    private void assertLikeOlsrds(String ours, String theirs) throws IOException {
        assertThat(withoutAuthor(text(ours))).isEqualTo(withoutAuthor(Files.readString(OLSRDS.resolve(theirs))));
    }

    @Test
    void theCapturedMessagesGiveOlsrdsFiles() throws IOException {
        assertThat(updateAt(0)).isEqualTo(new NameFiles.Result(true, List.of()));

        for (String file : List.of("hosts.txt", "services.txt", "resolv.txt", "latlon.js")) {
            assertLikeOlsrds(file, file);
            assertThat(Files.getPosixFilePermissions(directory.resolve(file)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-r--r--"));
        }
        assertThat(directory.toFile().list()).hasSize(4);
    }

    @Test
    void theCapturedMessagesGiveOlsrdsIpv6Hosts() throws IOException {
        names = NameCapture.names(Family.IPV6);
        names.remove(Address.parse("fd99::2"));
        self = Address.parse("fd99::1");

        updateAt(0);

        assertLikeOlsrds("hosts.txt", "ipv6-hosts.txt");
    }

    @Test
    void aFileIsWrittenOnlyIfItDiffersAndLinkQualitiesWaitAMinute() throws IOException {
        updateAt(0);
        ownLinkQuality = 0.5;
        assertThat(updateAt(59).wrote()).isFalse();

        assertThat(updateAt(61).wrote()).isTrue();
        assertThat(text("latlon.js")).contains("Link('10.99.0.2','10.99.0.1',0.500,1.000,1.000);");

        Files.delete(directory.resolve("hosts.txt"));
        assertThat(updateAt(62).wrote()).isTrue();
        assertLikeOlsrds("hosts.txt", "hosts.txt");
    }

    @Test
    void aLinkBetweenTwoPositionsRepeatsThem() throws IOException {
        names.put(node(2), Names.NONE.withLocation(names.get(node(1)).location()));

        updateAt(0);

        assertThat(text("latlon.js"))
                .contains("PLink('10.99.0.3','10.99.0.2',1.000,1.000,1.000,"
                        + "52.500000,13.400000,0,52.520000,13.420000,0);");
    }

    @Test
    void anEarlierDaemonsLinesStayUntilTheirNodeIsHeardOrTheyExpire() throws IOException {
        for (String file : List.of("hosts.txt", "services.txt", "resolv.txt", "latlon.js")) {
            Files.writeString(
                    directory.resolve(file),
                    Files.readString(OLSRDS.resolve(file))
                            + (file.equals("hosts.txt") ? "10.99.0.7\tlocalhost\t# 10.99.0.7\n" : ""));
        }
        Names gamma = names.remove(node(3));

        updateAt(0);
        for (String file : List.of("hosts.txt", "services.txt", "resolv.txt", "latlon.js")) {
            assertLikeOlsrds(file, file);
        }

        // The printer's name is not valid before the HNA for its network has arrived.
        names.put(node(3), new Names(gamma.hosts().subList(1, 2), List.of(), gamma.services(), gamma.location()));
        assertThat(updateAt(10).wrote()).isFalse();
        updateAt(31);
        assertThat(text("hosts.txt")).contains("gamma").doesNotContain("printer");

        Files.writeString(directory.resolve("other"), "10.99.0.8\tgone.olsr\t# 10.99.0.8\n");
        set("hosts-file", "other");
        updateAt(100);
        updateAt(1899);
        assertThat(text("other")).contains("gone");
        updateAt(1900);
        assertThat(text("other")).doesNotContain("gone");
    }

    @Test
    void theThreeNearestServersAreListedAndOnlyAChangeOfServersRanksThemAgain() throws IOException {
        for (int n = 4; n <= 7; n++) {
            names.put(node(n), new Names(List.of(), List.of(node(n)), List.of(), Optional.empty()));
            dnsPaths.put(node(n), n == 7 ? List.of() : path(n, 7.5 - n));
        }

        updateAt(0);
        assertThat(text("resolv.txt"))
                .contains("\n\nnameserver 10.99.0.6\nnameserver 10.99.0.3\nnameserver 10.99.0.5\n\n");

        dnsPaths.put(node(4), path(4, 1));
        assertThat(updateAt(1).wrote()).isFalse();
    }

    @Test
    void aServiceWithAnotherSuffixIsLeftOut() throws IOException {
        settings = settings.with("names.suffix=.mesh");

        updateAt(0);

        assertThat(text("hosts.txt")).contains("\tgamma.mesh\t");
        assertThat(text("services.txt")).doesNotContain("gamma");
    }

    @Test
    void theExtraHostsAreCopiedAndKeptWhileTheirFileIsMissing() throws IOException {
        Path extra = Files.writeString(directory.resolve("extra"), "192.0.2.1 tv\n");
        set("extra-hosts-file", "extra");

        updateAt(0);
        assertThat(text("hosts.txt"))
                .contains("### contents from '" + extra + "' ###\n\n192.0.2.1 tv\n\n### olsr names ###\n\n10.99.0.1\t");

        Files.delete(extra);
        NameFiles.Result result = updateAt(1);
        assertThat(result.wrote()).isFalse();
        assertThat(result.faults()).singleElement().asString().contains("names.extra-hosts-file", "no such file");
    }

    @Test
    void aLinkIsFollowedAPipeIsReplacedAndWhatCannotBeWrittenIsReported() throws Exception {
        Files.createSymbolicLink(directory.resolve("hosts.txt"), Path.of("run/hosts"));
        assertThat(new ProcessBuilder("mkfifo", directory.resolve("latlon.js").toString())
                        .start()
                        .waitFor())
                .isZero();
        Files.createDirectory(directory.resolve("resolv.txt"));

        assertThat(updateAt(0).faults()).singleElement().asString().contains("resolv.txt: it is not a regular file");

        assertThat(directory.resolve("hosts.txt")).isSymbolicLink();
        assertLikeOlsrds("run/hosts", "hosts.txt");
        assertLikeOlsrds("latlon.js", "latlon.js");
        Files.delete(directory.resolve("resolv.txt"));
        assertThat(updateAt(1).faults()).isEmpty();
    }

    @Test
    void aChangeOfTheHostsIsSignalledOnceAndAFailureIsReported() throws IOException {
        Path pidFile = directory.resolve("pid");
        set("reload-pid-file", "pid");
        assertThat(updateAt(0).faults()).singleElement().asString().contains("no such file");
        for (String text : List.of("", "0", "-1", "1", "x")) {
            Files.writeString(pidFile, text);
            assertThat(updateAt(1).faults()).singleElement().asString().contains("does not hold the id");
        }

        Files.writeString(pidFile, FORBIDDEN_PID + "\n");
        updateAt(2);
        assertThat(updateAt(3).faults()).singleElement().asString().contains("CAP_KILL");
        Files.writeString(pidFile, "777\n");
        updateAt(4);
        assertThat(updateAt(5).faults()).isEmpty();

        assertThat(signalled).containsExactly(FORBIDDEN_PID, 777);
    }
}
