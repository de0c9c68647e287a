package jolsrd.daemon.setup;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.daemon.host.Addresses;
import jolsrd.message.Address;

/**
 * Finds who is connected to this machine's TCP servers. It stands in for SSH_CONNECTION, which sudo removes, and also
 * notices remote desktops.
 */
final class InboundConnections {
    private static final String ESTABLISHED = "01";
    private static final String LISTEN = "0A";

    /** A line of /proc/net/tcp, whose fields are all hexadecimal. */
    private record Socket(String localAddress, String localPort, String remoteAddress, String state) {
        static Socket parse(String line) {
            String[] fields = line.strip().split("[: ]+", -1);
            return new Socket(fields[1], fields[2], fields[3], fields[5]);
        }
    }

    private InboundConnections() {}

    /** Returns the far ends of the connections that arrived at one of the given addresses. */
    static List<String> peersOf(List<Address> ours) throws IOException {
        List<Socket> sockets = new ArrayList<>();
        for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
            if (Files.exists(table)) {
                Files.readAllLines(table).stream().skip(1).map(Socket::parse).forEach(sockets::add);
            }
        }
        Set<String> serverPorts = sockets.stream()
                .filter(each -> each.state().equals(LISTEN))
                .map(Socket::localPort)
                .collect(Collectors.toSet());
        return sockets.stream()
                .filter(each -> each.state().equals(ESTABLISHED)
                        && serverPorts.contains(each.localPort())
                        && ours.contains(addressOf(each.localAddress())))
                .map(each -> addressOf(each.remoteAddress()).toString())
                .distinct()
                .toList();
    }

    /** The kernel prints an address as 32-bit numbers in the processor's byte order. */
    private static Address addressOf(String digits) {
        ByteBuffer bytes = ByteBuffer.allocate(digits.length() / 2).order(ByteOrder.nativeOrder());
        for (int start = 0; start < digits.length(); start += 8) {
            bytes.putInt(HexFormat.fromHexDigits(digits, start, start + 8));
        }
        try {
            // InetAddress turns the IPv4-mapped address of a dual-stack server into the IPv4 address.
            return Addresses.of(InetAddress.getByAddress(bytes.array()));
        } catch (UnknownHostException e) {
            throw new IllegalStateException("the kernel printed the address " + digits, e);
        }
    }
}
