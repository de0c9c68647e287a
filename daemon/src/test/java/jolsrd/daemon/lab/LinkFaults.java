package jolsrd.daemon.lab;

import static jolsrd.daemon.lab.Lab.port;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import jolsrd.daemon.lab.Lab.Radio;

/** Makes the links of a lab slow, lossy or dead. */
public record LinkFaults(Lab lab) {
    /**
     * Creates a link that delays each frame. It works on kernels without netem, but needs vde_switch and wirefilter.
     */
    public void connectWithDelay(Radio one, Radio other, Duration delay) throws IOException {
        for (List<Radio> ends : List.of(List.of(one, other), List.of(other, one))) {
            lab.air().sh("""
ip tuntap add %1$s mode tap
ip link set %1$s master bridge%2$d up
ip link set %1$s type bridge_slave isolated on
""".formatted(
                            port(ends.get(0), ends.get(1)), ends.get(0).number()));
        }
        String hub = lab.directory().resolve(port(one, other)).toString();
        lab.air().start(List.of("vde_switch", "--hub", "--tap", port(one, other), "--sock", hub));
        lab.air().sh("timeout 60 sh -c 'until [ -S " + hub + "/ctl ]; do sleep 0.1; done'");
        lab.air()
                .start(List.of(
                        "wirefilter", "-v", hub + ":tap://" + port(other, one), "-d", Long.toString(delay.toMillis())));
    }

    public void setCarrier(Radio radio, boolean present) throws IOException {
        lab.air().sh("ip link set radio" + radio.number() + (present ? " up" : " down"));
    }

    /** Loses a share of the frames in one direction, at random. It needs nftables. */
    public void setLossPercent(Radio from, Radio to, int percent) throws IOException {
        lab.air().sh("""
                nft -f - <<END
                add table netdev loss
                add chain netdev loss %1$s { type filter hook ingress device %1$s priority 0; }
                flush chain netdev loss %1$s
                add rule netdev loss %1$s %2$s drop
                END
                """.formatted(port(to, from), percent == 100 ? "" : "numgen random mod 100 < " + percent));
    }

    /** Slows one direction of a link, with a queue that the sender cannot see, like that of a Wi-Fi driver. */
    public void throttle(Radio from, Radio to, int kilobits, Duration queue) throws IOException {
        lab.air()
                .sh("tc qdisc replace dev %s root tbf rate %dkbit burst 4k latency %dms"
                        .formatted(port(from, to), kilobits, queue.toMillis()));
    }
}
