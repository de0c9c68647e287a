package jolsrd.daemon.uplink;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import jolsrd.core.time.Time;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.wireguard.WireGuard;
import org.jspecify.annotations.Nullable;

/** One WireGuard peer, and the state of our connection to it. */
final class Tunnel {
    /** A NAT keeps an idle mapping for at least 30 s, so keepalives must come more often than that. */
    private static final int KEEPALIVE_SECONDS = 25;

    private static final int CONNECTING_KEEPALIVE_SECONDS = 5;

    /** How long each of the peer's endpoints is tried. It is long enough for two handshake attempts. */
    private static final Duration TIME_PER_ENDPOINT = Duration.ofSeconds(8);

    /** After this much silence the peer's endpoints are tried again. It is longer than the interval of HELLOs. */
    private static final Duration SILENCE_TIMEOUT = Duration.ofSeconds(75);

    private TunnelRequest request;
    private WireGuard.Status status = new WireGuard.Status(null, false, 0, 0);
    private WireGuard.@Nullable Peer applied;
    private Time lastHeard = Time.EXPIRED;
    private Time nextEndpointAt = Time.EXPIRED;
    private int endpointIndex;
    private boolean connecting = true;
    private boolean hasAddress;

    Tunnel(TunnelRequest request) {
        this.request = request;
    }

    /**
     * Takes in the latest request and WireGuard's status. Returns true if the peer should get a HELLO, which is when
     * the peer has just answered or its endpoints have changed.
     */
    boolean update(TunnelRequest next, WireGuard.@Nullable Status latest, Time now) {
        boolean wasConnecting = connecting;
        boolean moved = !next.endpoints().equals(request.endpoints());
        if (latest != null
                && latest.hasShakenHands()
                && (latest.bytesReceived() > status.bytesReceived() || !status.hasShakenHands())) {
            lastHeard = now;
            connecting = false;
        } else if (!connecting && now.isAfter(lastHeard.plus(SILENCE_TIMEOUT))) {
            connecting = true;
            nextEndpointAt = now.plus(TIME_PER_ENDPOINT);
        }
        if (moved) {
            connecting = true;
            nextEndpointAt = now;
            endpointIndex = 0;
        }
        request = next;
        status = latest != null ? latest : status;
        return moved || (wasConnecting && !connecting);
    }

    /**
     * Configures the peer in WireGuard. The peer gets its address inside the tunnel only after a handshake, which
     * cannot be made by replaying packets. So a replayed card cannot take the address away from the key that is in use.
     */
    void apply(WireGuard wireGuard, String presharedKey, Time now) throws IOException {
        InetSocketAddress endpoint = null;
        if (connecting && !request.endpoints().isEmpty() && !nextEndpointAt.isAfter(now)) {
            endpoint = Addresses.socket(request.endpoints()
                    .get(endpointIndex++ % request.endpoints().size()));
            nextEndpointAt = now.plus(TIME_PER_ENDPOINT);
        }
        InetAddress address = status.hasShakenHands() && !hasAddress ? innerAddress() : null;
        int keepalive =
                request.endpoints().isEmpty() ? 0 : connecting ? CONNECTING_KEEPALIVE_SECONDS : KEEPALIVE_SECONDS;
        WireGuard.Peer persistentSettings = new WireGuard.Peer(request.key(), presharedKey, null, null, keepalive);
        if (endpoint != null || address != null || !persistentSettings.equals(applied)) {
            wireGuard.set(new WireGuard.Peer(request.key(), presharedKey, endpoint, address, keepalive));
            applied = persistentSettings;
            hasAddress = status.hasShakenHands();
        }
    }

    InetAddress innerAddress() {
        return TunnelDevices.innerAddress(request.card().home());
    }

    boolean isOpen() {
        return hasAddress;
    }

    boolean isConnecting() {
        return connecting;
    }

    boolean wasHeardSince(Time time) {
        return lastHeard.isAfter(time);
    }

    UplinkStatus.Link status(Time now) {
        return new UplinkStatus.Link(
                request.card().home(),
                request.origin(),
                !connecting ? "up" : hasAddress ? "silent" : "connecting",
                Optional.ofNullable(status.endpoint()).map(Addresses::endpoint),
                hasAddress ? Optional.of(now.since(lastHeard)) : Optional.empty(),
                status.bytesSent(),
                status.bytesReceived());
    }
}
