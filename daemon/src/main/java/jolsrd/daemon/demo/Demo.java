package jolsrd.daemon.demo;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Signals;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.Machine;
import jolsrd.daemon.show.ShowRequest;
import jolsrd.daemon.show.View;
import jolsrd.kernel.Capability;
import jolsrd.kernel.Programs;

/** Real daemons form a mesh, carry a ping, lose a link, heal, and open an Internet link. */
public final class Demo {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final String MAP = """
            Six machines, each a network namespace with a real daemon. Only neighbors hear each other.

                1 --- 2 --- 3 --- 4      Machine N has the address 10.98.0.N.
                      |           |
                      5 --------- 6          1 and 4 will get a modem each.
            """;
    private static final int[][] LINKS = {{1, 2}, {2, 3}, {3, 4}, {2, 5}, {5, 6}, {6, 4}};
    private static final int MACHINES = 6;

    private final Lab lab;
    private final PrintStream out;
    private final List<Lab.Radio> radios = new ArrayList<>();
    private final List<Process> daemons = new ArrayList<>();

    private Demo(Lab lab, PrintStream out) {
        this.lab = lab;
        this.out = out;
    }

    public static void run(PrintStream out) throws IOException {
        if (!Capability.CAP_SYS_ADMIN.isHeld()) {
            throw new OperatorError("the demo makes network namespaces, which needs root; run it with sudo");
        }
        CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
        Thread main = Thread.currentThread();
        for (String signal : List.of("INT", "TERM", "HUP")) {
            Signals.handleUnlessIgnored(signal, () -> {
                interrupted.complete(true);
                main.interrupt();
            });
        }
        try (Lab lab = new Lab()) {
            new Demo(lab, out).runScenes();
        } catch (IOException | OperatorError e) {
            // Ctrl-C also reaches our child processes, and the failure of one of them may be noticed before our own
            // signal handler has run. So wait a moment for the handler.
            if (interrupted.completeOnTimeout(false, 1, TimeUnit.SECONDS).join()) {
                throw new OperatorError("the demo was interrupted, and has cleaned up");
            }
            throw e;
        }
        out.println("\nThe daemons and their namespaces are gone. For real radios, see Getting started in the manual.");
    }

    private void runScenes() throws IOException {
        out.println(MAP);
        buildMesh();
        out.println("The routes form:");
        out.printf("All routes are in the kernels after %.1f s.%n", awaitRoutes());
        out.println("A perfect link costs 1. A new link costs more, until enough of its packets have arrived.");
        showAndPing();

        out.println("\nNow the link from 3 to 4 is cut, and nobody is told.");
        lab.cut(radio(3), radio(4));
        out.printf(
                "The mesh has healed after %.1f s. Machine 2 now reaches 4 through 5.%n",
                await("the mesh to heal", () -> canPing(1, 4)));
        showAndPing();
        runUplinkScene();
    }

    private void runUplinkScene() throws IOException {
        if (Programs.find("nft").isEmpty()
                || (Programs.find("wireguard-go").isEmpty()
                        && machine(2)
                                        .run("ip", "link", "add", "wg0", "type", "wireguard")
                                        .status()
                                != 0)) {
            out.println("\nThe scene with Internet links is left out: install nftables and wireguard-go.");
            return;
        }
        out.println("\nNow 1 and 4 get an uplink each, 1 behind a carrier's NAT.");
        LabInternet internet = new LabInternet(lab);
        internet.connect(machine(1), 1, LabInternet.Nat.PLAIN);
        internet.connect(machine(4), 4, LabInternet.Nat.NONE);
        out.printf(
                "They are neighbors over the Internet after %.1f s.%n",
                await(
                        "an Internet link",
                        () -> machine(1)
                                .run("ping", "-n", "-c1", "-W0.2", address(4))
                                .output()
                                .contains("ttl=64")));
        show(1, View.UPLINK);
        out.println("\nNow the last radio path, from 5 to 6, is cut. The ping goes on.");
        lab.cut(radio(5), radio(6));
        ping();
    }

    private void buildMesh() throws IOException {
        for (int n = 1; n <= MACHINES; n++) {
            radios.add(lab.addRadio(lab.addMachine("machine" + n), "wlan0", address(n) + "/32"));
        }
        if (machine(1).run("sh", "-c", "command -v ping").status() != 0) {
            throw new OperatorError("the demo needs ping; on Debian, install iputils-ping");
        }
        for (int[] link : LINKS) {
            lab.connect(radio(link[0]), radio(link[1]));
        }
        Path key = Files.writeString(lab.directory().resolve("key"), KeyFile.generate());
        KeyFile.makePrivate(key);
        for (int n = 1; n <= MACHINES; n++) {
            boolean online = n == 1 || n == 4;
            List<String> command = new ArrayList<>(online ? LabInternet.OWN_RUN_DIRECTORY : List.of());
            command.addAll(machine(n)
                    .daemonCommand(List.of(
                            "wlan0",
                            "--set",
                            "key-file=" + key,
                            "--set",
                            "uplink.interface=" + (online ? "wwan0" : ""))));
            daemons.add(machine(n).start(command));
        }
    }

    private double awaitRoutes() throws IOException {
        int all = MACHINES * (MACHINES - 1);
        Set<Long> printedCounts = new HashSet<>();
        return await("routes", () -> {
            long count = 0;
            for (Lab.Radio radio : radios) {
                count += radio.machine().sh("ip -4 route show proto 98").lines().count();
            }
            if (printedCounts.add(count)) {
                out.printf("  %2d of %d%n", count, all);
            }
            return count == all && canPing(1, 4);
        });
    }

    private void showAndPing() throws IOException {
        show(2, View.ROUTES);
        ping();
    }

    private void show(int number, View view) throws IOException {
        out.println("\nmachine" + number + "$ jolsrd show " + view);
        out.print(ControlClient.ask(
                        machine(number).controlSocket(), new ShowRequest(view, ShowRequest.Format.TEXT, "").toLine())
                .orElse(""));
    }

    private void ping() throws IOException {
        out.println("\nmachine1$ ping " + address(4));
        machine(1)
                .run("ping", "-n", "-c3", "-i0.3", "-w5", address(4))
                .output()
                .lines()
                .filter(line -> line.contains("icmp_seq") || line.contains("transmitted"))
                .forEach(out::println);
    }

    private boolean canPing(int from, int to) throws IOException {
        return machine(from).run("ping", "-n", "-c1", "-W0.2", address(to)).status() == 0;
    }

    private interface Condition {
        boolean holds() throws IOException;
    }

    /** Waits until the condition holds, and returns how many seconds that took. */
    private double await(String what, Condition condition) throws IOException {
        long start = System.nanoTime();
        while (!condition.holds()) {
            for (int n = 1; n <= MACHINES; n++) {
                if (!daemons.get(n - 1).isAlive()) {
                    throw new OperatorError("the daemon of machine " + n + " has ended: "
                            + Files.readString(machine(n).log()));
                }
            }
            if (System.nanoTime() - start > TIMEOUT.toNanos()) {
                throw new OperatorError("gave up waiting for " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private Lab.Radio radio(int number) {
        return radios.get(number - 1);
    }

    private Machine machine(int number) {
        return radio(number).machine();
    }

    private static String address(int number) {
        return "10.98.0." + number;
    }
}
