package jolsrd.kernel.wireguard;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import jolsrd.kernel.device.VirtualDevices;
import org.jspecify.annotations.Nullable;

/** A WireGuard device that jolsrd has created. Keys are in hexadecimal. Only one thread may use an instance. */
public sealed interface WireGuard extends Closeable permits KernelWireGuard, UserWireGuard {
    /**
     * The settings of a peer.
     *
     * @param endpoint the peer's address and port on the Internet; null to leave it unchanged
     * @param address the address that the peer may use inside the tunnel; null to leave it unchanged. Any other peer
     *     that had this address loses it.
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

    /** The current state of a peer. The byte counts are those of the UDP payloads. */
    record Status(@Nullable InetSocketAddress endpoint, boolean hasShakenHands, long bytesReceived, long bytesSent) {}

    /**
     * Creates a device. Its name must be unique on the whole machine, because wireguard-go keeps the control sockets of
     * all network namespaces in one directory.
     */
    static WireGuard create(String name, VirtualDevices devices) throws IOException {
        return devices.addWireGuard(name) ? new KernelWireGuard(name, devices) : new UserWireGuard(name);
    }

    /** Removes the device and the control socket that a crashed run of the daemon may have left. */
    static void removeLeftover(String name, VirtualDevices devices) throws IOException {
        UserWireGuard.removeLeftoverSocket(name, devices.remove(name));
    }

    /** Returns "kernel" or "wireguard-go". */
    String implementation();

    void configure(String privateKey, int port, int mark) throws IOException;

    /** Adds a peer, or changes the settings of the peer that has the same public key. */
    void set(Peer peer) throws IOException;

    void remove(String publicKey) throws IOException;

    /** Returns the status of each peer, by its public key. */
    Map<String, Status> peers() throws IOException;
}
