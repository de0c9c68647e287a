package jolsrd.kernel.wireguard;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import jolsrd.kernel.device.VirtualDevices;
import org.jspecify.annotations.Nullable;

/** A WireGuard device of ours. Keys are in hexadecimal. One thread uses it. */
public sealed interface WireGuard extends Closeable permits KernelWireGuard, UserWireGuard {
    /**
     * What to set for a peer.
     *
     * @param endpoint null to leave it as it is
     * @param address the one that it may use inside the tunnel, which it takes from any other peer; null for no change
     */
    record Peer(
            String publicKey,
            String presharedKey,
            @Nullable InetSocketAddress endpoint,
            @Nullable InetAddress address,
            int keepaliveSeconds) {
        @Override
        public String toString() {
            return "peer " + publicKey;
        }
    }

    /** What has come of a peer. The bytes are those of UDP's payloads. */
    record Status(@Nullable InetSocketAddress endpoint, boolean hasShakenHands, long bytesReceived, long bytesSent) {}

    /** The name must be unique on the machine, since wireguard-go keeps the sockets of all namespaces together. */
    static WireGuard create(String name, VirtualDevices devices) throws IOException {
        return devices.addWireGuard(name) ? new KernelWireGuard(name, devices) : new UserWireGuard(name);
    }

    /** Removes what a crashed run has left. */
    static void removeLeftover(String name, VirtualDevices devices) throws IOException {
        UserWireGuard.forget(name, devices.remove(name));
    }

    String implementation();

    void configure(String privateKey, int port, int mark) throws IOException;

    void set(Peer peer) throws IOException;

    void remove(String publicKey) throws IOException;

    /** By their public keys. */
    Map<String, Status> peers() throws IOException;
}
