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

/** One WireGuard peer, and how far it has come. */
final class Tunnel {
    /** Below the 30 s for which a NAT keeps a mapping at the least. */
    private static final int KEEPALIVE_SECONDS = 25;

    private static final int SEEKING_KEEPALIVE_SECONDS = 5;

    /** Enough for two handshakes. */
    private static final Duration EACH_ENDPOINT = Duration.ofSeconds(8);

    /** Longer than the interval of HELLOs. */
    private static final Duration SILENCE = Duration.ofSeconds(75);

    private TunnelRequest request;
    private WireGuard.Status status = new WireGuard.Status(null, false, 0, 0);
    private WireGuard.@Nullable Peer applied;
    private Time lastHeard = Time.EXPIRED;
    private Time nextTurn = Time.EXPIRED;
    private int turn;
    private boolean seeking = true;
    private boolean hasAddress;

    Tunnel(TunnelRequest request) {
        this.request = request;
    }

    /** True if the peer should get a HELLO: it has just answered, or is to be sought elsewhere. */
    boolean update(TunnelRequest next, WireGuard.@Nullable Status latest, Time now) {
        boolean wasSeeking = seeking;
        boolean moved = !next.endpoints().equals(request.endpoints());
        if (latest != null
                && latest.hasShakenHands()
                && (latest.bytesReceived() > status.bytesReceived() || !status.hasShakenHands())) {
            lastHeard = now;
            seeking = false;
        } else if (!seeking && now.isAfter(lastHeard.plus(SILENCE))) {
            seeking = true;
            nextTurn = now.plus(EACH_ENDPOINT);
        }
        if (moved) {
            seeking = true;
            nextTurn = now;
            turn = 0;
        }
        request = next;
        status = latest != null ? latest : status;
        return moved || (wasSeeking && !seeking);
    }

    /**
     * A peer gets its address only after a handshake, which no recording can make. So a replayed card cannot take the
     * address from the key that is in use.
     */
    void apply(WireGuard wireGuard, String presharedKey, Time now) throws IOException {
        InetSocketAddress endpoint = null;
        if (seeking && !request.endpoints().isEmpty() && !nextTurn.isAfter(now)) {
            endpoint = Addresses.socket(
                    request.endpoints().get(turn++ % request.endpoints().size()));
            nextTurn = now.plus(EACH_ENDPOINT);
        }
        InetAddress address = status.hasShakenHands() && !hasAddress ? innerAddress() : null;
        int keepalive = request.endpoints().isEmpty() ? 0 : seeking ? SEEKING_KEEPALIVE_SECONDS : KEEPALIVE_SECONDS;
        WireGuard.Peer lasting = new WireGuard.Peer(request.key(), presharedKey, null, null, keepalive);
        if (endpoint != null || address != null || !lasting.equals(applied)) {
            wireGuard.set(new WireGuard.Peer(request.key(), presharedKey, endpoint, address, keepalive));
            applied = lasting;
            hasAddress = status.hasShakenHands();
        }
    }

    InetAddress innerAddress() {
        return TunnelDevices.innerAddress(request.card().home());
    }

    boolean isOpen() {
        return hasAddress;
    }

    boolean isSeeking() {
        return seeking;
    }

    boolean wasHeardSince(Time time) {
        return lastHeard.isAfter(time);
    }

    UplinkStatus.Link status(Time now) {
        return new UplinkStatus.Link(
                request.card().home(),
                request.origin(),
                !seeking ? "up" : hasAddress ? "silent" : "connecting",
                Optional.ofNullable(status.endpoint()).map(Addresses::endpoint),
                hasAddress ? Optional.of(now.since(lastHeard)) : Optional.empty(),
                status.bytesSent(),
                status.bytesReceived());
    }
}
