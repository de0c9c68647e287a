package jolsrd.daemon.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.text.Shell;

/**
 * A virtual network of machines, in which a radio hears only the radios that it is connected to. One thread uses a lab,
 * but any thread may close it.
 *
 * <p>Each radio is a veth whose other end is on a bridge of its own in the namespace "air". A link is a veth between
 * two bridges, isolated at both ends so that no frame goes on to a third. As with real radios, the machines get no
 * notice when a link is cut.
 */
public final class Lab implements AutoCloseable {
    private final Processes processes = new Processes();
    private final Path directory;
    private final Machine air;
    private final Set<String> links = new HashSet<>();
    private int radioCount;

    /** A machine's interface. Its number is unique in the lab, and names its bridge and its veth in "air". */
    public record Radio(Machine machine, String name, int number) {}

    public Lab() throws IOException {
        directory = Files.createTempDirectory("jolsrd-lab");
        try {
            air = addMachine("air");
            // Keep the bridges and veths from sending IPv6 packets of their own. A kernel without IPv6 lacks the file.
            air.sh("f=/proc/sys/net/ipv6/conf/default/disable_ipv6; [ ! -w $f ] || echo 1 >$f");
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    public Machine addMachine(String name) throws IOException {
        return new Machine(name, directory, processes);
    }

    /** Returns the directory that holds the machines' logs and state until the lab is closed. */
    public Path directory() {
        return directory;
    }

    /** Adds an interface that is up, with addresses such as 10.0.0.1/32. */
    public Radio addRadio(Machine machine, String name, String... addresses) throws IOException {
        int number = ++radioCount;
        // Snooping is off because a radio hears all multicast, whether or not it has joined the group.
        air.sh("""
                ip link add bridge%1$d up type bridge mcast_snooping 0
                ip link add radio%1$d master bridge%1$d up type veth peer name %2$s netns %3$d
                """.formatted(number, Shell.quoted(name), machine.pid()));
        machine.sh("ip link set dev " + Shell.quoted(name) + " up");
        for (String address : addresses) {
            // Without duplicate address detection an IPv6 address is usable at once.
            machine.sh("ip address add " + address + " dev " + Shell.quoted(name)
                    + (address.contains(":") ? " nodad" : ""));
        }
        return new Radio(machine, name, number);
    }

    public void connect(Radio one, Radio other) throws IOException {
        prepareLink(one, other);
        air.sh("ip link set " + switchedPort(one, other) + " up");
    }

    /** Brings up many links at the same moment. Each must have been created with {@code prepareLink}. */
    public void connectAll(List<Map.Entry<Radio, Radio>> pairs) throws IOException {
        air.sh(pairs.stream()
                .map(pair -> "link set " + switchedPort(pair.getKey(), pair.getValue()) + " up\n")
                .collect(Collectors.joining("", "ip -batch - <<END\n", "END")));
    }

    /** Creates a link, but leaves it cut until it is connected. */
    public void prepareLink(Radio one, Radio other) throws IOException {
        if (links.add(switchedPort(one, other))) {
            String alwaysUp = one.number() < other.number() ? port(other, one) : port(one, other);
            air.sh("""
                    ip link add %1$s master bridge%3$d type veth peer name %2$s
                    ip link set %2$s master bridge%4$d
                    for port in %1$s %2$s; do ip link set $port type bridge_slave isolated on; done
                    ip link set %5$s up
                    """.formatted(port(one, other), port(other, one), one.number(), other.number(), alwaysUp));
        }
    }

    public void cut(Radio one, Radio other) throws IOException {
        air.sh("ip link set " + switchedPort(one, other) + " down");
    }

    Machine air() {
        return air;
    }

    /**
     * A veth carries frames only while both ends are up. One end of a link always stays up, and this returns the other,
     * on which one command connects or cuts the link.
     */
    private static String switchedPort(Radio one, Radio other) {
        return one.number() < other.number() ? port(one, other) : port(other, one);
    }

    /** Returns the name of a link's end on the bridge of the radio {@code at}, such as l1to2. */
    static String port(Radio at, Radio toward) {
        return "l" + at.number() + "to" + toward.number();
    }

    /**
     * Ends every process that the lab started. The namespaces have no names, so the kernel removes each one when its
     * last process ends.
     */
    @Override
    public synchronized void close() throws IOException {
        processes.endAll();
        if (Files.exists(directory)) {
            try (Stream<Path> files = Files.walk(directory)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
