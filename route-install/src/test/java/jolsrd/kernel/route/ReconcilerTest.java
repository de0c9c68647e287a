package jolsrd.kernel.route;

import static jolsrd.kernel.Sandbox.MESH_DEVICE;
import static jolsrd.kernel.Sandbox.await;
import static jolsrd.kernel.Sandbox.installedRoutes;
import static jolsrd.kernel.Sandbox.ip;
import static jolsrd.kernel.Sandbox.route;
import static jolsrd.kernel.Sandbox.sh;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import jolsrd.kernel.Sandbox;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Subscription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Sandbox.class)
class ReconcilerTest {
    private static final RouteMark MARK = new RouteMark(RouteMark.MAIN_TABLE, 98, 6980);

    private static Reconciler startReconciler(RouteMark mark, KernelRoute... desired) throws IOException {
        Reconciler routes = new Reconciler(Netlink.route(), mark);
        routes.reread();
        List.of(desired).forEach(routes::put);
        routes.flush();
        return routes;
    }

    @Test
    void installsReplacesAndRemovesInBothFamilies() throws IOException {
        Reconciler routes = startReconciler(
                MARK,
                route("10.0.0.2", 32, null),
                route("10.0.0.3", 32, "10.0.0.2"),
                route("fd00::3", 128, "fd00::2"),
                route("::", 0, "fe80::2"));
        assertThat(sh("ip route get 10.0.0.3")).startsWith("10.0.0.3 via 10.0.0.2 dev mesh0 src 10.0.0.1");
        assertThat(sh("ip route get fd00::3")).contains("via fd00::2 dev mesh0 proto 98 src fd00::1 metric 6980");
        routes.put(route("10.0.0.3", 32, "10.0.0.4"));
        routes.put(route("fd00::3", 128, null));
        routes.remove(new Destination(ip("10.0.0.2"), 32));
        routes.flush();
        assertThat(installedRoutes()).isEqualTo("10.0.0.3 via 10.0.0.4,default via fe80::2,fd00::3");
    }

    @Test
    void sendsOnlyDifferencesAndReplacesARouteWithoutDeletingIt() throws IOException {
        Reconciler routes = startReconciler(
                MARK, route("10.0.0.2", 32, null), route("10.0.0.3", 32, "10.0.0.2"), route("fd00::3", 128, "fd00::2"));
        List<String> events = new CopyOnWriteArrayList<>();
        Subscription.Listener recorder = new Subscription.Listener() {
            @Override
            public void notified(NetlinkMessage message) {
                TableEntry.parse(message)
                        .filter(entry -> entry.concerns(MARK))
                        .ifPresent(entry ->
                                events.add(message.type() + " " + entry.route().destination()));
            }

            @Override
            public void overrun() {
                events.add("overrun");
            }
        };
        try (Subscription ignored = Subscription.route(0x440, Netlink.route(), recorder)) {
            routes.reread();
            routes.flush();
            routes.put(route("10.0.0.3", 32, "10.0.0.4"));
            routes.flush();
            await(() -> events, List.of(TableEntry.RTM_NEWROUTE + " 10.0.0.3/32"));
        }
    }

    @Test
    void installsTenThousandRoutesInALargeTable() throws IOException {
        Reconciler routes = startReconciler(
                new RouteMark(1000, 98, 5),
                IntStream.range(0, 10_000)
                        .mapToObj(i -> route("10.1." + i / 256 + "." + i % 256, 32, "10.0.0.2"))
                        .toArray(KernelRoute[]::new));
        assertThat(sh("ip route show table 1000 | wc -l")).isEqualTo("10000");
        routes.removeAll();
        routes.reread();
        routes.flush();
        assertThat(installedRoutes()).isEmpty();
    }

    @Test
    void neverTouchesAnotherOwnersRoute() throws IOException {
        sh("for m in 0 2 100 700 6980; do ip route add default via 192.168.1.1 metric $m; done");
        String before = sh("ip route");
        Reconciler routes = startReconciler(MARK, route("0.0.0.0", 0, "10.0.0.2"));
        routes.put(route("0.0.0.0", 0, "10.0.0.3"));
        routes.flush();
        assertThat(sh("ip route")).isEqualTo(before);

        sh("ip route del default metric 6980");
        routes.reread();
        routes.flush();
        assertThat(installedRoutes()).isEqualTo("default via 10.0.0.3");
        assertThat(sh("ip route get 192.0.2.1")).contains("via 192.168.1.1");

        sh("ip route replace default via 192.168.1.1 metric 6980");
        routes.removeAll();
        routes.flush();
        assertThat(sh("ip route")).isEqualTo(before);
    }

    @Test
    void leavesAnIpv6MultipathRouteToItsOtherOwner() throws IOException {
        Reconciler routes = startReconciler(MARK, route("fd07::", 64, "fe80::2"));
        sh("ip route append fd07::/64 via fe80::9 dev lan0 metric 6980");
        routes.reread();
        routes.flush();
        assertThat(sh("ip -6 route show fd07::/64")).contains("via fe80::9").doesNotContain("fe80::2");
    }

    @Test
    void keepsTheRoutesOfACrashedRunUntilLeftoversAreDropped() throws IOException {
        startReconciler(MARK, route("10.0.0.3", 32, "10.0.0.2"), route("10.0.0.4", 32, "10.0.0.2"));
        sh("ip route add 10.0.0.5 dev mesh0 proto 98 table 7");
        Reconciler successor = startReconciler(MARK, route("10.0.0.3", 32, "10.0.0.9"));
        assertThat(installedRoutes()).isEqualTo("10.0.0.3 via 10.0.0.9,10.0.0.4 via 10.0.0.2");
        successor.dropLeftovers();
        successor.flush();
        assertThat(installedRoutes()).isEqualTo("10.0.0.3 via 10.0.0.9");
    }

    @Test
    void aRefusedRouteDoesNotAffectOthersAndCanBeRetried() throws IOException {
        KernelRoute withUnassignedSource =
                new KernelRoute(new Destination(ip("10.0.0.3"), 32), null, MESH_DEVICE, ip("10.0.0.77"));
        Reconciler routes = startReconciler(MARK, withUnassignedSource, route("10.0.0.4", 32, null));
        assertThat(installedRoutes()).isEqualTo("10.0.0.4");
        assertThat(routes.refusals()).isOne();
        sh("ip addr add 10.0.0.77/32 dev mesh0");
        routes.retryRefused();
        routes.flush();
        assertThat(installedRoutes()).isEqualTo("10.0.0.3,10.0.0.4");
        assertThat(routes.refusals()).isZero();
    }
}
