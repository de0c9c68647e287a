package jolsrd.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.codec.PacketEncoder;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.LinkFaults;
import jolsrd.daemon.lab.Machine;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Hello;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Packet;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Real daemons in namespaces. Node n has wlan0 with 10.0.0.n/32 and fd00::n/128. A failed test prints their logs. */
final class Testbed implements BeforeEachCallback, AfterTestExecutionCallback {
    private static final Duration TIMEOUT = Duration.ofSeconds(Long.getLong("patience", 90));

    Lab lab;
    private final Map<Integer, Lab.Radio> radios = new TreeMap<>();
    private final Map<Integer, Process> daemons = new HashMap<>();

    interface Check {
        void run() throws Exception;
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        lab = new Lab();
    }

    @Override
    public void afterTestExecution(ExtensionContext context) throws IOException {
        try (Lab ignored = lab) {
            for (int n : radios.keySet()) {
                if (context.getExecutionException().isPresent()) {
                    System.out.println("--- " + context.getDisplayName() + ", node " + n + "\n" + log(n)
                            + sh(n, "ip route | head -50; ip -6 route | head -50") + show(n, "uplink"));
                }
            }
            for (int n : radios.keySet()) {
                assertThat(log(n)).doesNotContain("\tat ", "ERROR");
            }
        }
    }

    /** Tries until the assertions hold. */
    static void await(Check check) throws Exception {
        await(TIMEOUT, check);
    }

    static void await(Duration timeout, Check check) throws Exception {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (true) {
            try {
                check.run();
                return;
            } catch (AssertionError notYet) {
                if (System.nanoTime() > deadline) {
                    throw notYet;
                }
                Thread.sleep(200);
            }
        }
    }

    Lab.Radio radio(int n) throws IOException {
        if (!radios.containsKey(n)) {
            radios.put(
                    n, lab.addRadio(lab.addMachine("node" + n), "wlan0", "10.0.0." + n + "/32", "fd00::" + n + "/128"));
        }
        return radios.get(n);
    }

    LinkFaults linkFaults() {
        return new LinkFaults(lab);
    }

    Machine machine(int n) throws IOException {
        return radio(n).machine();
    }

    /** Connects each node to the next. */
    void connectInLine(int... nodes) throws IOException {
        for (int i = 1; i < nodes.length; i++) {
            lab.connect(radio(nodes[i - 1]), radio(nodes[i]));
        }
    }

    void cut(int one, int other) throws IOException {
        lab.cut(radio(one), radio(other));
    }

    /** Returns the command for a node's daemon. It sets short intervals, to save time. */
    List<String> command(int n, String... settings) throws IOException {
        return machine(n)
                .daemonCommand(Stream.concat(
                                Stream.of("interfaces=wlan0", "hello-interval=1s", "tc-interval=2s"),
                                Stream.of(settings))
                        .flatMap(setting -> Stream.of("--set", setting))
                        .toList());
    }

    Process start(int n, String... settings) throws IOException {
        return startUnder(List.of(), n, settings);
    }

    Process startUnder(List<String> wrapper, int n, String... settings) throws IOException {
        return launch(
                n,
                Stream.concat(wrapper.stream(), command(n, settings).stream()).toList());
    }

    Process launch(int n, List<String> command) throws IOException {
        daemons.put(n, machine(n).start(command));
        return daemons.get(n);
    }

    /** Starts a daemon on each node that has had none. */
    void startRemaining(String... settings) throws IOException {
        for (int n : radios.keySet()) {
            if (!daemons.containsKey(n)) {
                start(n, settings);
            }
        }
    }

    void signal(int n, String signal) throws IOException {
        sh(n, "kill -" + signal + " " + daemons.get(n).pid());
    }

    /** Sends a signal to a node's daemon, waits until it has ended, and returns its exit status. */
    int stopWithSignal(int n, String signal) throws Exception {
        signal(n, signal);
        return daemons.get(n)
                .onExit()
                .get(TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .exitValue();
    }

    String sh(int n, String script) throws IOException {
        return machine(n).sh(script);
    }

    String log(int n) throws IOException {
        return Files.exists(machine(n).log()) ? Files.readString(machine(n).log()) : "";
    }

    Machine.Result jolsrd(int n, String... arguments) throws IOException {
        return machine(n)
                .run(Stream.concat(Stream.of(Installation.launcher().toString()), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    Machine.Result doctor(int n) throws IOException {
        return jolsrd(n, "doctor", "--config", "/dev/null");
    }

    /** Runs the firewall commands that doctor prints, as an operator would paste them. */
    void runAdvisedCommands(int n) throws IOException {
        sh(
                n,
                doctor(n)
                        .output()
                        .lines()
                        .filter(line -> line.matches(" {4}(nft|ip6?tables).*"))
                        .collect(Collectors.joining("\n")));
    }

    /** Returns a view as JSON, with single quotes for easier reading. The result is empty while no daemon runs. */
    String show(int n, String view) throws IOException {
        return ControlClient.ask(machine(n).controlSocket(), "show " + view + " json")
                .orElse("")
                .replace('"', '\'');
    }

    /** The kernel's routes of our protocol, each as its destination and gateway. */
    List<String> routes(int n) throws IOException {
        return sh(n, "ip route show proto 98; ip -6 route show proto 98")
                .lines()
                .map(line -> line.replaceAll(" dev .*", ""))
                .toList();
    }

    void awaitPing(int from, String... addresses) throws Exception {
        for (String address : addresses) {
            await(() -> assertThat(machine(from)
                            .run("ping", "-n", "-c1", "-W0.5", address)
                            .status())
                    .as("ping from %d to %s", from, address)
                    .isZero());
        }
    }

    /** Sends 20 pings a second while the action runs, and returns the sequence numbers of those that were lost. */
    List<Integer> pingsLostDuring(int from, String address, Check action) throws Exception {
        Path output = Files.createTempFile(lab.directory(), "ping", null);
        Process ping =
                machine(from).start(List.of("sh", "-c", "exec ping -n -i0.05 -c6000 " + address + " >" + output));
        Callable<SortedSet<Integer>> answered = () -> Pattern.compile("bytes from .* icmp_seq=(\\d+)")
                .matcher(Files.readString(output))
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .collect(Collectors.toCollection(TreeSet::new));
        await(() -> assertThat(answered.call()).isNotEmpty());
        action.run();
        int atTheEnd = answered.call().last();
        await(() -> assertThat(answered.call().last()).isGreaterThan(atTheEnd + 20));
        ping.destroy();
        SortedSet<Integer> all = answered.call();
        return IntStream.range(1, all.last() - 10)
                .filter(number -> !all.contains(number))
                .boxed()
                .toList();
    }

    /**
     * Waits until a node has sent this many more packets. Unlike a fixed sleep, this gives the protocol the same number
     * of rounds on a slow machine.
     */
    void awaitPacketsSent(int n, int count, Check meanwhile) throws Exception {
        long end = statusNumber(n, "packets_sent") + count;
        while (statusNumber(n, "packets_sent") < end) {
            meanwhile.run();
            Thread.sleep(200);
        }
    }

    /** Returns the value of the first numeric field of this name in a node's status. */
    long statusNumber(int n, String field) throws IOException {
        Matcher value = Pattern.compile("'" + field + "':(\\d+)").matcher(show(n, "status"));
        assertThat(value.find()).isTrue();
        return Long.parseLong(value.group(1));
    }

    long dropCount(int n, String reason) throws IOException {
        return show(n, "status").contains("'" + reason + "':") ? statusNumber(n, reason) : 0;
    }

    /** A socket on port 698 of a node without a daemon, with which the test plays a neighbor. */
    DatagramChannel olsrSocket(int n) throws Exception {
        return machine(n).olsrSocket("wlan0");
    }

    static void broadcast(DatagramChannel socket, byte[] datagram) throws IOException {
        socket.send(ByteBuffer.wrap(datagram), new InetSocketAddress("255.255.255.255", Packet.PORT));
    }

    /** Writes a key file as an operator would. */
    Path keyFile(String name, String... keys) throws IOException {
        Path file = Files.writeString(lab.directory().resolve(name), String.join("", keys));
        KeyFile.makePrivate(file);
        return file;
    }

    /** A HELLO that has chosen a node as its relay. */
    static Hello helloSelectingMpr(int relay) {
        return new Hello(
                Vtime.LONGEST,
                Willingness.DEFAULT,
                List.of(new Hello.Block(
                        new LinkCode(LinkType.SYMMETRIC, NeighborType.MPR),
                        List.of(Address.parse("10.0.0." + relay)))));
    }

    /** Encodes a packet with one message, which is valid for over an hour. */
    static byte[] packet(int from, int number, Body body) {
        Message message = new Message(
                Vtime.LONGEST,
                Address.parse("10.0.0." + from),
                body instanceof Hello ? 1 : 255,
                0,
                new SequenceNumber(number),
                body);
        return PacketEncoder.encode(new Packet(new SequenceNumber(number), List.of(message)));
    }

    /** Captures a node's next few packets, and returns them as tshark decodes them with our dissector. */
    String dissectPackets(int n) throws IOException {
        String decoded = sh(
                n,
                "tshark -n -i wlan0 -f 'udp port 698 and src 10.0.0." + n
                        + "' -c 4 -a duration:80 -O jolsrd -X lua_script:"
                        + Installation.launcher().resolveSibling("../share/wireshark/jolsrd.lua"));
        assertThat(decoded).doesNotContain("Lua Error", "Unknown value");
        return decoded;
    }
}
