package jolsrd.daemon.doctor;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.Machine;
import jolsrd.daemon.text.Shell;
import jolsrd.daemon.transport.OlsrSocket;
import jolsrd.kernel.SocketOptions;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * A stand-in for the host in a network namespace, with interfaces of the same names and addresses. The host's firewall
 * is copied into it, and the kernel then shows what that lets pass. No packet leaves the namespaces.
 *
 * <p>All peers that send are in one further namespace, and all that receive in another.
 */
final class HostReplica {
    private static final int ANY_PORT = 5201;
    private static final int WAIT_MILLIS = 25;

    private final Lab lab;
    private final Machine host;
    private final Machine senders;
    private final Machine receivers;

    /** The name of the peers' interface that is connected to each of the host's interfaces. */
    private final Map<String, String> peersDevices = new HashMap<>();

    private record FlowEnd(Machine machine, String device) {}

    HostReplica(Lab lab) throws IOException {
        this.lab = lab;
        host = lab.addMachine("host");
        senders = lab.addMachine("senders");
        receivers = lab.addMachine("receivers");
        for (Machine machine : List.of(host, senders, receivers)) {
            setSysctls(machine, 0, "ipv4/conf/*/rp_filter ipv4/conf/*/send_redirects");
            setSysctls(machine, 0, "ipv6/conf/*/accept_dad ipv6/conf/*/accept_redirects");
        }
        setSysctls(host, 1, "ipv4/ip_forward ipv6/conf/all/forwarding");
    }

    /** Sets the sysctls to the value. Missing ones are skipped, since a host without IPv6 has no IPv6 sysctls. */
    private static void setSysctls(Machine machine, int value, String sysctls) throws IOException {
        machine.sh(
                "cd /proc/sys/net; for each in " + sysctls + "; do [ ! -e $each ] || echo " + value + " >$each; done");
    }

    /** Makes the interfaces, addresses and routes that these flows take. */
    void connect(List<Flow> flows) throws IOException {
        for (Flow.Peer peer :
                flows.stream().flatMap(flow -> flow.from().stream()).distinct().toList()) {
            connect(peer, senders);
        }
        for (Flow.Peer peer :
                flows.stream().flatMap(flow -> flow.to().stream()).distinct().toList()) {
            connect(peer, receivers);
        }
    }

    private void connect(Flow.Peer peer, Machine machine) throws IOException {
        if (!peersDevices.containsKey(peer.device())) {
            String name = "eth" + peersDevices.size();
            Lab.Radio radio = lab.addRadio(host, peer.device());
            lab.connect(radio, lab.addRadio(senders, name));
            lab.connect(radio, lab.addRadio(receivers, name));
            peersDevices.put(peer.device(), name);
        }
        String device = peersDevice(peer);
        String noDad = peer.ours().family() == Family.IPV6 ? " nodad" : "";
        host.sh("ip address replace %s dev %s%4$s; ip route replace %s dev %2$s"
                .formatted(peer.ours(), Shell.quoted(peer.device()), peer.theirs(), noDad));
        machine.sh("ip address replace %s dev %s%5$s; ip route replace default via %s dev %2$s onlink metric 1%s"
                .formatted(peer.theirs(), device, peer.ours(), device.substring("eth".length()), noDad));
    }

    private String peersDevice(Flow.Peer peer) {
        return peersDevices.getOrDefault(peer.device(), "");
    }

    /**
     * Loads the rules into the replica, and returns false if they cannot be copied. {@code devices} are the real host's
     * devices, to which the rules may refer.
     */
    boolean load(HostRules rules, List<Device> devices) throws IOException {
        for (Device device : devices) {
            if (!peersDevices.containsKey(device.name()) && rules.text().contains(device.name())) {
                host.run("ip", "link", "add", "name", device.name(), "type", "bridge");
            }
        }
        Path file = Files.writeString(lab.directory().resolve("rules"), rules.text());
        return host.run(Stream.concat(rules.loadCommand().stream(), Stream.of(file.toString()))
                                .toArray(String[]::new))
                        .status()
                == 0;
    }

    void runCommands(Collection<String> commands) throws IOException {
        host.run("sh", "-c", String.join("\n", commands));
    }

    /** Sends up to the given number of datagrams for each flow, and returns the flows for which none arrived. */
    List<Flow> blockedFlows(List<Flow> flows, int datagrams) throws IOException {
        for (Machine machine : List.of(host, senders, receivers)) {
            machine.run("ip", "-6", "neighbor", "flush", "all", "nud", "all");
        }
        List<Flow> blocked = new ArrayList<>();
        for (Flow flow : flows) {
            if (!passes(flow, datagrams)) {
                blocked.add(flow);
            }
        }
        return blocked;
    }

    /** Whether IPv6 neighbor discovery failed during the last test of flows. */
    boolean lacksNeighborDiscovery() throws IOException {
        String tables = host.run("ip", "-6", "neighbor").output()
                + senders.run("ip", "-6", "neighbor").output();
        return tables.contains("INCOMPLETE") || tables.contains("FAILED");
    }

    private boolean passes(Flow flow, int datagrams) throws IOException {
        FlowEnd from = flowEnd(flow.from(), senders, flow.to());
        FlowEnd to = flowEnd(flow.to(), receivers, flow.from());
        boolean isOlsr = flow.isOlsr();
        boolean isIpv4 = flow.source().family() == Family.IPV4;
        int port = flow.port() == 0 ? ANY_PORT : flow.port();
        Address destination = isOlsr ? OlsrSocket.destination(flow.source().family()) : flow.destination();
        try (DatagramChannel receiver = open(to, new InetSocketAddress(port));
                DatagramChannel sender =
                        open(from, new InetSocketAddress(Addresses.inet(flow.source()), isOlsr ? port : 0))) {
            if (isOlsr && !isIpv4) {
                new SocketOptions(receiver).joinGroup((Inet6Address) Addresses.inet(destination), indexOf(to));
            }
            receiver.socket().setSoTimeout(WAIT_MILLIS);
            for (int i = 0; i < datagrams; i++) {
                if (arrives(sender, new InetSocketAddress(Addresses.inet(destination), port), receiver)) {
                    return true;
                }
            }
            return false;
        }
    }

    private static boolean arrives(DatagramChannel sender, InetSocketAddress to, DatagramChannel receiver) {
        try {
            sender.send(ByteBuffer.allocate(16), to);
        } catch (IOException refusedOrNoRouteYet) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WAIT_MILLIS));
            return false;
        }
        try {
            receiver.socket().receive(new DatagramPacket(new byte[1], 1));
            return true;
        } catch (IOException nothingCame) {
            return false;
        }
    }

    private FlowEnd flowEnd(Optional<Flow.Peer> peer, Machine peers, Optional<Flow.Peer> otherEnd) {
        return peer.map(each -> new FlowEnd(peers, peersDevice(each)))
                .orElseGet(() -> new FlowEnd(host, otherEnd.orElseThrow().device()));
    }

    private static DatagramChannel open(FlowEnd end, InetSocketAddress address) throws IOException {
        return end.machine().callInNamespace(() -> {
            DatagramChannel channel = DatagramChannel.open().setOption(StandardSocketOptions.SO_BROADCAST, true);
            new SocketOptions(channel).bindToDevice(end.device());
            return channel.bind(address);
        });
    }

    private static int indexOf(FlowEnd end) throws IOException {
        return end.machine().callInNamespace(() -> {
            try (Netlink netlink = Netlink.route()) {
                return Device.named(end.device(), Devices.read(netlink))
                        .orElseThrow()
                        .index();
            }
        });
    }
}
