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

/** Adds, updates and removes WireGuard's peers to match the requested tunnels. */
final class Tunnels implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Tunnels.class);
    private static final Duration ALIVE_TIMEOUT = Duration.ofSeconds(150);
    private static final Duration STEADY_POLL_INTERVAL = Duration.ofSeconds(5);

    /**
     * How often WireGuard is polled just after a tunnel was added. WireGuard does not notify us of handshakes, and a
     * handshake that succeeds at all usually does so at once.
     */
    private static final Duration FAST_POLL_INTERVAL = Duration.ofMillis(100);

    private static final Duration FAST_POLL_PERIOD = Duration.ofSeconds(3);
    private static final Duration CONNECTING_POLL_INTERVAL = Duration.ofSeconds(1);

    private final TunnelDevices devices;
    private final WireGuardKeyPair keyPair;
    private final int port;
    private final Map<String, Tunnel> tunnels = new TreeMap<>();
    private Time fastPollUntil = Time.EXPIRED;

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

    boolean isConfiguredFor(Address mainAddress, int wantedPort) {
        return devices.mainAddress().equals(mainAddress) && port == wantedPort;
    }

    TunnelDevices devices() {
        return devices;
    }

    Card card(List<MeshKey> keys) {
        return new Card(
                keyPair.publicKey(),
                devices.mainAddress(),
                keys.stream().map(MeshKey::id).toList(),
                List.of());
    }

    boolean isAlive(Card peer, Time now) {
        Tunnel tunnel = tunnels.get(peer.publicKey().toString());
        return tunnel != null && tunnel.wasHeardSince(now.minus(ALIVE_TIMEOUT));
    }

    /** Makes WireGuard's peers match the requests. Returns true if some peer should get a HELLO now. */
    boolean reconcile(List<TunnelRequest> requests, List<MeshKey> keys, Time now) throws IOException {
        Map<String, TunnelRequest> wanted = new HashMap<>();
        requests.stream()
                .filter(request ->
                        WireGuardKeyPair.presharedKey(keys, request.card()).isPresent()
                                && !request.card().home().equals(devices.mainAddress()))
                .forEach(request -> wanted.merge(request.key(), request, TunnelRequest::mergedWith));
        Map<String, WireGuard.Status> statuses = devices.wireGuard().peers();
        tunnels.keySet().retainAll(wanted.keySet());
        for (String key : statuses.keySet()) {
            if (!wanted.containsKey(key)) {
                devices.wireGuard().remove(key);
            }
        }
        boolean needsHello = false;
        for (TunnelRequest request : wanted.values()) {
            fastPollUntil = tunnels.containsKey(request.key()) ? fastPollUntil : now.plus(FAST_POLL_PERIOD);
            Tunnel tunnel = tunnels.computeIfAbsent(request.key(), key -> new Tunnel(request));
            boolean wasOpen = tunnel.isOpen();
            needsHello |= tunnel.update(request, statuses.get(request.key()), now);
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
        return needsHello;
    }

    Time nextPollTime(Time now) {
        return now.plus(
                tunnels.values().stream().noneMatch(Tunnel::isConnecting)
                        ? STEADY_POLL_INTERVAL
                        : fastPollUntil.isAfter(now) ? FAST_POLL_INTERVAL : CONNECTING_POLL_INTERVAL);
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
