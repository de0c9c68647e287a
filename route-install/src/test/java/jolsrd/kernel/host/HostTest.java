package jolsrd.kernel.host;

import static jolsrd.kernel.Sandbox.MESH_DEVICE;
import static jolsrd.kernel.Sandbox.await;
import static jolsrd.kernel.Sandbox.installedRoutes;
import static jolsrd.kernel.Sandbox.ip;
import static jolsrd.kernel.Sandbox.route;
import static jolsrd.kernel.Sandbox.sh;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.Sandbox;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.kernel.neighbor.ProbeTime;
import jolsrd.kernel.route.RouteMark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(Sandbox.class)
class HostTest implements HostListener {
    private final List<InetAddress> unreachable = new CopyOnWriteArrayList<>();
    private final Semaphore eventThreadPermits = new Semaphore(100);
    private final List<Integer> unansweredProbeCounts = new CopyOnWriteArrayList<>();
    private final List<String> probeEvents = new CopyOnWriteArrayList<>();
    private volatile List<Device> devices = List.of();

    @TempDir
    Path directory;

    @Override
    public void devicesChanged(List<Device> present) {
        devices = present;
    }

    @Override
    public void neighborUnreachable(int device, InetAddress neighbor) {
        unreachable.add(neighbor);
        eventThreadPermits.acquireUninterruptibly();
    }

    @Override
    public void neighborSilent(int device, InetAddress neighbor, int probes) {
        unansweredProbeCounts.add(probes);
    }

    @Override
    public void neighborProbed(int device, InetAddress neighbor) {
        probeEvents.add("probed");
    }

    @Override
    public void neighborAnswered(int device, InetAddress neighbor) {
        probeEvents.add("answered");
    }

    private Host startHostWithOneRoute() throws IOException {
        Host host = new Host(
                new RouteMark(RouteMark.MAIN_TABLE, 98, 6980), directory.resolve("sysctls"), Duration.ZERO, this);
        host.changeRoutes(List.of(route("10.0.0.2", 32, null)), List.of());
        await(Sandbox::installedRoutes, "10.0.0.2");
        return host;
    }

    private void pingAndAwaitUnreachableReport() {
        sh("echo 10 >/proc/sys/net/ipv4/neigh/mesh0/retrans_time_ms; ping -c1 -w1 10.0.0.2 || true");
        await(() -> unreachable, List.of(ip("10.0.0.2")));
    }

    @Test
    void repairsItsRoutesAndRemovesThemWhenClosed() throws IOException {
        try (Host ignored = startHostWithOneRoute()) {
            for (String damage : List.of(
                    "ip route flush proto 98",
                    "ip link set mesh0 down; ip link set mesh0 up",
                    "ip route add 10.9.9.9 dev lan0 proto 98")) {
                sh(damage);
                await(Sandbox::installedRoutes, "10.0.0.2");
            }
        }
        assertThat(installedRoutes()).isEmpty();
    }

    @Test
    void reportsChangedAndRemovedDevices() throws IOException {
        try (Host ignored = startHostWithOneRoute()) {
            sh("ip link set mesh0 down; ip link set mesh0 name wlan7 mtu 1400 address 2:0:0:0:0:1; ip addr add 10.5.0.1"
                    + " peer 10.5.0.2 dev wlan7; ip addr add fd05::1/64 dev wlan7");
            Device expected = new Device(
                    MESH_DEVICE,
                    "wlan7",
                    "020000000001",
                    1400,
                    false,
                    false,
                    List.of(
                            new DeviceAddress(ip("10.0.0.1"), 32, DeviceAddress.State.USABLE, false),
                            new DeviceAddress(ip("10.5.0.1"), 32, DeviceAddress.State.USABLE, false),
                            new DeviceAddress(ip("fd05::1"), 64, DeviceAddress.State.TENTATIVE, false)));
            await(
                    () -> devices.stream()
                            .filter(each -> each.index() == MESH_DEVICE)
                            .toList(),
                    List.of(expected));
            sh("ip link del wlan7");
            await(
                    () -> devices.stream()
                            .map(Device::name)
                            .filter(name -> name.contains("lan"))
                            .toList(),
                    List.of());
        }
    }

    @Test
    void reportsANeighborThatDoesNotAnswerButNotAFlushedOne() throws IOException {
        try (Host ignored = startHostWithOneRoute()) {
            sh("ip neigh add 10.0.0.8 lladdr 2:0:0:0:0:8 dev mesh0 nud stale; ip neigh flush dev mesh0");
            pingAndAwaitUnreachableReport();
        }
    }

    @Test
    void reinstallsARouteWhoseDeletionEventIsLostInAnOverrun() throws IOException {
        try (Host ignored = startHostWithOneRoute()) {
            // Wait for duplicate address detection to end, since its events would make the host reread the routes.
            await(() -> sh("ip -6 addr show tentative"), "");
            eventThreadPermits.drainPermits();
            pingAndAwaitUnreachableReport();
            sh("for i in $(seq 0 19999); do echo route add 10.9.$((i/256)).$((i%256)) dev lan0 table 7;"
                    + " done | ip -batch -; ip route flush proto 98");
            assertThat(sh("awk 'NR > 1 && $9 > 0' /proc/thread-self/net/netlink"))
                    .as("sockets with drops")
                    .isNotEmpty();
            eventThreadPermits.release(100);
            await(Sandbox::installedRoutes, "10.0.0.2");
        }
    }

    @Test
    void sendsEightProbesBeforeGivingUpAndRestoresTheProbeSysctls() throws IOException {
        String settings = "cd /proc/sys/net/ipv4/neigh/mesh0; cat base_reachable_time_ms retrans_time_ms"
                + " delay_first_probe_time ?cast_solicit | xargs";
        String before = sh(settings);
        try (Host host = startHostWithOneRoute()) {
            host.watchLinksOn(MESH_DEVICE, IpVersion.IPV4);
            await(() -> sh(settings), "30000 1000 0 3 8");
            sh("ip neigh add 10.0.0.2 lladdr 2:0:0:0:0:2 dev mesh0 nud stale; ping -c1 -w1 10.0.0.2 || true");
            await(() -> unansweredProbeCounts, List.of(8));
            assertThat(unreachable).isEmpty();
        }
        assertThat(sh(settings)).isEqualTo(before);
    }

    @Test
    void probesOneNeighborWhenAskedAndLeavesAPermanentEntryAlone() throws IOException {
        // These settings let lan0, the other end of the veth pair, answer ARP requests for its own address.
        sh("""
                cd /proc/sys/net/ipv4/conf; echo 1 >all/accept_local; echo 0 >all/rp_filter; echo 0 >lan0/rp_filter
                ip neigh add 10.0.0.2 lladdr 2:0:0:0:0:2 dev mesh0 nud permanent""");
        InetAddress neighbor = ip("192.168.1.2");
        try (Host host = startHostWithOneRoute()) {
            host.watchLinksOn(MESH_DEVICE, IpVersion.IPV4);
            host.probe(MESH_DEVICE, ip("10.0.0.2"), ProbeTime.NOW);
            host.forgetNeighbor(MESH_DEVICE, ip("10.0.0.2"));
            host.probe(MESH_DEVICE, neighbor, ProbeTime.IF_UNKNOWN);
            await(() -> probeEvents, List.of("answered"));
            host.probe(MESH_DEVICE, neighbor, ProbeTime.ON_NEXT_USE);
            await(() -> sh("ip neigh show 192.168.1.2 dev mesh0").endsWith("STALE"), true);
            // Wait until the last answer is a second old. Within the same clock tick, the kernel would count it as the
            // answer to the new probe.
            await(() -> sh("ip -s neigh show 192.168.1.2 dev mesh0").matches(".*used \\d+/[1-9].*"), true);
            host.probe(MESH_DEVICE, neighbor, ProbeTime.NOW);
            await(() -> probeEvents.stream().sorted().toList(), List.of("answered", "answered", "probed"));
            host.forgetNeighbor(MESH_DEVICE, neighbor);
            await(() -> sh("ip -4 neigh show dev mesh0"), "10.0.0.2 lladdr 02:00:00:00:00:02 PERMANENT");
        }
    }
}
