package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.daemon.lab.Machine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A daemon that cannot go on must exit, so that systemd replaces it. It must neither hang nor run on in part. */
class InternalFailureIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    /** Adds a machine whose log the test bed does not check, since errors are expected in it. */
    private Machine addSecondMachine() throws IOException {
        Machine machine = bed.lab.addMachine("second");
        bed.lab.connect(bed.radio(1), bed.lab.addRadio(machine, "wlan0", "10.0.0.2/32"));
        return machine;
    }

    private static Process startUnder(Machine machine, List<String> wrapper, String... arguments) throws IOException {
        return machine.start(Stream.concat(wrapper.stream(), machine.daemonCommand(List.of(arguments)).stream())
                .toList());
    }

    /** Starts a daemon under strace, and waits until it runs or has ended. */
    private static Process startTraced(Machine machine, Path trace, String... options) throws Exception {
        Files.writeString(machine.log(), "");
        List<String> strace = Stream.concat(
                        Stream.of("strace", "--daemonize", "-f", "-o", trace.toString(), "--trace=socket"),
                        Stream.of(options))
                .toList();
        Process daemon = startUnder(machine, strace, "--set", "balance.enabled=true", "wlan0");
        await(() -> assertThat(
                        !daemon.isAlive() || Files.readString(machine.log()).contains(" is running"))
                .as("the daemon runs or has ended")
                .isTrue());
        return daemon;
    }

    /** Returns which of the main thread's calls of socket() are for netlink, counted from 1 as strace does. */
    private static List<Integer> netlinkCallsIn(Path trace) throws IOException {
        List<String> calls = Files.readAllLines(trace).stream()
                .filter(line -> line.contains(" socket("))
                .toList();
        String first = calls.stream()
                .filter(line -> line.contains("AF_NETLINK"))
                .findFirst()
                .orElseThrow();
        List<String> ofMainThread = calls.stream()
                .filter(line -> line.startsWith(first.substring(0, first.indexOf(' ') + 1)))
                .toList();
        return IntStream.rangeClosed(1, ofMainThread.size())
                .filter(call -> ofMainThread.get(call - 1).contains("AF_NETLINK"))
                .boxed()
                .toList();
    }

    @Test
    void aStartThatCannotOpenOneOfItsNetlinkSocketsEndsWithAnError() throws Exception {
        Machine machine = addSecondMachine();
        Path trace = bed.lab.directory().resolve("trace");
        Process undisturbed = startTraced(machine, trace);
        undisturbed.destroy();
        await(() -> assertThat(undisturbed.isAlive()).isFalse());
        // Balancing reads the routes of each family, and the kernel thread needs sockets of its own.
        List<Integer> calls = netlinkCallsIn(trace);
        assertThat(calls).hasSizeGreaterThan(2);
        for (int call : calls) {
            Process daemon = startTraced(machine, trace, "--inject=socket:error=EMFILE:when=" + call);
            assertThat(Files.readString(machine.log())).containsPattern("jolsrd: .*Too many open files");
            assertThat(daemon.exitValue()).isOne();
        }
    }

    @Test
    void aThreadThatDiesEndsTheDaemonAndLeavesItsRoutes() throws Exception {
        bed.start(1);
        Machine machine = addSecondMachine();
        Process daemon = startUnder(machine, List.of("env", "JOLSRD_JAVA_OPTS=-javaagent:" + agentJar()), "wlan0");
        bed.awaitPing(1, "10.0.0.2");
        daemon.getOutputStream().close();
        await(() -> assertThat(daemon.isAlive()).isFalse());
        assertThat(daemon.exitValue()).isOne();
        assertThat(Files.readString(machine.log())).contains("the thread provoked has died", "provoked by a test");
        assertThat(machine.sh("ip route show proto 98")).startsWith("10.0.0.1 ");
    }

    /** A Java agent that adds a thread to the daemon, which throws when the daemon's standard input ends. */
    public static final class DyingThreadAgent {
        private DyingThreadAgent() {}

        public static void premain(String arguments) {
            new Thread(DyingThreadAgent::dieAtEndOfInput, "provoked").start();
        }

        private static void dieAtEndOfInput() {
            try {
                System.in.readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            throw new IllegalStateException("provoked by a test");
        }
    }

    private Path agentJar() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", DyingThreadAgent.class.getName());
        String entry = DyingThreadAgent.class.getName().replace('.', '/') + ".class";
        Path jar = bed.lab.directory().resolve("agent.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream in = DyingThreadAgent.class.getResourceAsStream("/" + entry)) {
            out.putNextEntry(new JarEntry(entry));
            in.transferTo(out);
        }
        return jar;
    }
}
