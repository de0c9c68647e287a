package jolsrd.daemon.lab;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A simulated Internet for a lab. Each machine's uplink is called wwan0, and uplink number n has the public address
 * 198.18.n.2. NATs need nftables.
 */
public final class LabInternet {
    /** The address of {@link #server}. */
    public static final String SERVER = "198.18.255.1";

    /** A prefix for a daemon's command that gives it a private /run, to keep wireguard-go's sockets off the host. */
    public static final List<String> OWN_RUN_DIRECTORY =
            List.of("unshare", "--mount", "sh", "-c", "mount -t tmpfs none /run && exec \"$@\"", "-");

    /** The kind of NAT between a machine and the Internet. */
    public enum Nat {
        NONE,
        /** A socket has the same public port for every destination. */
        PLAIN,
        /** A socket has a different public port for each destination. */
        RANDOM
    }

    private final Lab lab;
    private final Machine core;
    private final Map<Integer, Machine> nats = new HashMap<>();

    public LabInternet(Lab lab) throws IOException {
        this.lab = lab;
        core = lab.addMachine("world");
        core.sh("echo 1 >/proc/sys/net/ipv4/ip_forward; ip address add " + SERVER + " dev lo");
    }

    /** Returns the machine that routes between all uplinks. */
    public Machine server() {
        return core;
    }

    public void connect(Machine machine, int n, Nat kind) throws IOException {
        if (kind == Nat.NONE) {
            connectByVeth(core, "to" + n, "198.18." + n, machine, "wwan0");
            return;
        }
        Machine nat = lab.addMachine("nat" + n);
        nats.put(n, nat);
        connectByVeth(core, "to" + n, "198.18." + n, nat, "wan");
        nat.sh("""
                echo 1 >/proc/sys/net/ipv4/ip_forward
                nft -f - <<END
                table ip carrier {
                    chain out { type nat hook postrouting priority 100; oifname wan masquerade %s; }
                    chain through { type filter hook forward priority 0; iifname wan ct state new drop; }
                    chain in { type filter hook input priority 0; iifname wan ct state new drop; }
                }
                END
                """.formatted(kind == Nat.RANDOM ? "fully-random" : ""));
        connectByVeth(nat, "lan", "100.64." + n, machine, "wwan0");
    }

    private static void connectByVeth(Machine upper, String upperName, String network, Machine lower, String lowerName)
            throws IOException {
        upper.sh("ip link add %1$s up type veth peer name %2$s netns %3$d; ip address add %4$s.1/24 dev %1$s"
                .formatted(upperName, lowerName, lower.pid(), network));
        lower.sh("ip link set %1$s up; ip address add %2$s.2/24 dev %1$s; ip route add default via %2$s.1 metric 700"
                .formatted(lowerName, network));
    }

    Machine natOf(int n) {
        return requireNonNull(nats.get(n));
    }
}
