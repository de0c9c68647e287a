package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import jolsrd.core.time.Time;
import jolsrd.kernel.host.Policy;
import jolsrd.kernel.wireguard.WireGuard;
import jolsrd.key.MeshKey;
import jolsrd.message.Address;
import jolsrd.message.Card;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps WireGuard's peers as they are wanted. */
final class Tunnels implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Tunnels.class);
    private static final Duration ALIVE = Duration.ofSeconds(150);
    private static final Duration CALM_LOOK = Duration.ofSeconds(5);

    /** WireGuard tells of no handshake by itself. One that comes at all mostly comes at once. */
    private static final Duration EAGER_LOOK = Duration.ofMillis(100);

    private static final Duration EAGERNESS = Duration.ofSeconds(3);
    private static final Duration SEEKING_LOOK = Duration.ofSeconds(1);

    private final TunnelDevices devices;
    private final WireGuardKeyPair keyPair;
    private final int port;
    private final Map<String, Tunnel> tunnels = new TreeMap<>();
    private Time eagerUntil = Time.EXPIRED;

    Tunnels(TunnelDevices devices, WireGuardKeyPair keyPair, int port) throws IOException {
        this.devices = devices;
        this.keyPair = keyPair;
        this.port = port;
        try {
            devices.wireGuard().configure(keyPair.privateKey(), port, Policy.UPLINK_MARK);
        } catch (IOException e) {
            devices.close();
            throw e;
        }
    }

    boolean suits(Address home, int wantedPort) {
        return devices.home().equals(home) && port == wantedPort;
    }

    TunnelDevices devices() {
        return devices;
    }

    Card card(List<MeshKey> keys) {
        return new Card(
                keyPair.publicKey(),
                devices.home(),
                keys.stream().map(MeshKey::id).toList(),
                List.of());
    }

    boolean isAlive(Card peer, Time now) {
        Tunnel tunnel = tunnels.get(peer.publicKey().toString());
        return tunnel != null && tunnel.wasHeardSince(now.minus(ALIVE));
    }

    /** True if a peer should get a HELLO. */
    boolean reconcile(List<TunnelRequest> requests, List<MeshKey> keys, Time now) throws IOException {
        Map<String, TunnelRequest> wanted = new HashMap<>();
        requests.stream()
                .filter(request ->
                        WireGuardKeyPair.presharedKey(keys, request.card()).isPresent()
                                && !request.card().home().equals(devices.home()))
                .forEach(request -> wanted.merge(request.key(), request, TunnelRequest::then));
        Map<String, WireGuard.Status> statuses = devices.wireGuard().peers();
        tunnels.keySet().retainAll(wanted.keySet());
        for (String key : statuses.keySet()) {
            if (!wanted.containsKey(key)) {
                devices.wireGuard().remove(key);
            }
        }
        boolean greet = false;
        for (TunnelRequest request : wanted.values()) {
            eagerUntil = tunnels.containsKey(request.key()) ? eagerUntil : now.plus(EAGERNESS);
            Tunnel tunnel = tunnels.computeIfAbsent(request.key(), key -> new Tunnel(request));
            boolean wasOpen = tunnel.isOpen();
            greet |= tunnel.update(request, statuses.get(request.key()), now);
            tunnel.apply(
                    devices.wireGuard(),
                    WireGuardKeyPair.presharedKey(keys, request.card()).orElseThrow(),
                    now);
            if (tunnel.isOpen() && !wasOpen) {
                LOG.info("the tunnel to {} is open", request.card().home());
            }
        }
        devices.floodTo(tunnels.values().stream()
                .filter(Tunnel::isOpen)
                .map(Tunnel::innerAddress)
                .collect(Collectors.toSet()));
        return greet;
    }

    Time nextLook(Time now) {
        return now.plus(
                tunnels.values().stream().noneMatch(Tunnel::isSeeking)
                        ? CALM_LOOK
                        : eagerUntil.isAfter(now) ? EAGER_LOOK : SEEKING_LOOK);
    }

    List<UplinkStatus.Link> status(Time now) {
        return tunnels.values().stream()
                .map(tunnel -> tunnel.status(now))
                .sorted(Comparator.comparing(UplinkStatus.Link::peer))
                .toList();
    }

    @Override
    public void close() throws IOException {
        devices.close();
    }
}
