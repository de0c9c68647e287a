package jolsrd.daemon.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.kernel.Capability;
import jolsrd.message.Packet;

/** The capabilities without which the daemon cannot run. */
public final class Privileges {
    private Privileges() {}

    /** Returns a message that names the missing capabilities and how to get them, or empty if none are missing. */
    public static Optional<String> missing() throws IOException {
        List<String> missing = new ArrayList<>();
        if (!Capability.CAP_NET_ADMIN.isHeld()) {
            missing.add("CAP_NET_ADMIN (to set routes)");
        }
        Path lowestFreePort = Path.of("/proc/sys/net/ipv4/ip_unprivileged_port_start");
        if (!Capability.CAP_NET_BIND_SERVICE.isHeld()
                && Integer.parseInt(Files.readAllLines(lowestFreePort).get(0)) > Packet.PORT) {
            missing.add("CAP_NET_BIND_SERVICE (for UDP port " + Packet.PORT + ")");
        }
        return missing.isEmpty()
                ? Optional.empty()
                : Optional.of("missing " + String.join(" and ", missing) + "; run it with sudo");
    }
}
