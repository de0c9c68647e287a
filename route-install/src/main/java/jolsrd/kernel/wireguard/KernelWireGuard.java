package jolsrd.kernel.wireguard;

import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Libc;
import jolsrd.kernel.SocketAddresses;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;

/** The kernel's WireGuard, over generic netlink (linux/wireguard.h). */
public final class KernelWireGuard implements WireGuard {
    private static final int WG_CMD_GET_DEVICE = 0;
    private static final int WG_CMD_SET_DEVICE = 1;
    private static final int WGDEVICE_A_IFNAME = 2;
    private static final int WGDEVICE_A_PRIVATE_KEY = 3;
    private static final int WGDEVICE_A_LISTEN_PORT = 6;
    private static final int WGDEVICE_A_FWMARK = 7;
    private static final int WGDEVICE_A_PEERS = 8;
    private static final int WGPEER_A_PUBLIC_KEY = 1;
    private static final int WGPEER_A_PRESHARED_KEY = 2;
    private static final int WGPEER_A_FLAGS = 3;
    private static final int WGPEER_A_ENDPOINT = 4;
    private static final int WGPEER_A_PERSISTENT_KEEPALIVE_INTERVAL = 5;
    private static final int WGPEER_A_LAST_HANDSHAKE_TIME = 6;
    private static final int WGPEER_A_RX_BYTES = 7;
    private static final int WGPEER_A_TX_BYTES = 8;
    private static final int WGPEER_A_ALLOWEDIPS = 9;
    private static final int WGPEER_F_REMOVE_ME = 1;
    private static final int WGALLOWEDIP_A_FAMILY = 1;
    private static final int WGALLOWEDIP_A_IPADDR = 2;
    private static final int WGALLOWEDIP_A_CIDR_MASK = 3;
    private static final HexFormat HEX = HexFormat.of();

    private final String name;
    private final VirtualDevices devices;
    private final Netlink netlink;
    private final GenericFamily family;

    KernelWireGuard(String name, VirtualDevices devices) throws IOException {
        this.name = name;
        this.devices = devices;
        this.netlink = Netlink.generic();
        try {
            this.family = GenericFamily.named("wireguard", netlink)
                    .orElseThrow(() -> new IOException("the kernel's WireGuard does not answer"));
        } catch (IOException e) {
            netlink.close();
            throw e;
        }
    }

    @Override
    public String implementation() {
        return "kernel";
    }

    @Override
    public void configure(String privateKey, int port, int mark) throws KernelException {
        netlink.demand(
                "let WireGuard listen on UDP port " + port,
                request(WG_CMD_SET_DEVICE)
                        .attribute(WGDEVICE_A_PRIVATE_KEY, HEX.parseHex(privateKey))
                        .attribute(WGDEVICE_A_LISTEN_PORT, u16(port))
                        .attribute(WGDEVICE_A_FWMARK, mark));
    }

    @Override
    public void set(Peer peer) throws KernelException {
        Request settings = peerAttributes(peer.publicKey())
                .attribute(WGPEER_A_PRESHARED_KEY, HEX.parseHex(peer.presharedKey()))
                .attribute(WGPEER_A_PERSISTENT_KEEPALIVE_INTERVAL, u16(peer.keepaliveSeconds()));
        if (peer.endpoint() != null) {
            settings.attribute(WGPEER_A_ENDPOINT, SocketAddresses.encode(peer.endpoint()));
        }
        if (peer.address() != null) {
            IpVersion version = IpVersion.of(peer.address());
            settings.attribute(
                    WGPEER_A_ALLOWEDIPS,
                    Request.nested()
                            .attribute(
                                    0,
                                    Request.nested()
                                            .attribute(WGALLOWEDIP_A_FAMILY, u16(version.code()))
                                            .attribute(WGALLOWEDIP_A_IPADDR, peer.address())
                                            .attribute(
                                                    WGALLOWEDIP_A_CIDR_MASK,
                                                    new byte[] {(byte) (version.addressBytes() * Byte.SIZE)})));
        }
        changePeer(settings);
    }

    @Override
    public void remove(String publicKey) throws KernelException {
        changePeer(peerAttributes(publicKey).attribute(WGPEER_A_FLAGS, WGPEER_F_REMOVE_ME));
    }

    private void changePeer(Request peer) throws KernelException {
        netlink.demand(
                "change a WireGuard peer",
                request(WG_CMD_SET_DEVICE)
                        .attribute(WGDEVICE_A_PEERS, Request.nested().attribute(0, peer)));
    }

    @Override
    public Map<String, Status> peers() throws KernelException {
        Map<String, Status> peers = new HashMap<>();
        // If a peer's data continues in the next message, that message names the peer again without its counters.
        netlink.dump("WireGuard's peers", request(WG_CMD_GET_DEVICE), message -> Optional.of(parse(message)))
                .forEach(part -> part.forEach(peers::putIfAbsent));
        return peers;
    }

    public static Map<String, Status> parse(NetlinkMessage message) {
        Map<String, Status> peers = new HashMap<>();
        for (Attributes peer : message.attributesAfter(GenericFamily.HEADER_BYTES)
                .nested(WGDEVICE_A_PEERS)
                .elements()) {
            peer.bytes(WGPEER_A_PUBLIC_KEY)
                    .ifPresent(key -> peers.put(
                            HEX.formatHex(key),
                            new Status(
                                    peer.struct(WGPEER_A_ENDPOINT, 0)
                                            .flatMap(SocketAddresses::decode)
                                            .orElse(null),
                                    peer.u64(WGPEER_A_LAST_HANDSHAKE_TIME) != 0,
                                    peer.u64(WGPEER_A_RX_BYTES),
                                    peer.u64(WGPEER_A_TX_BYTES))));
        }
        return peers;
    }

    private Request request(int command) {
        return family.request(command).attribute(WGDEVICE_A_IFNAME, name);
    }

    private static Request peerAttributes(String publicKey) {
        return Request.nested().attribute(WGPEER_A_PUBLIC_KEY, HEX.parseHex(publicKey));
    }

    private static byte[] u16(int value) {
        return Libc.struct(Short.BYTES).putChar((char) value).array();
    }

    @Override
    public void close() throws KernelException {
        netlink.close();
        devices.remove(name);
    }
}
