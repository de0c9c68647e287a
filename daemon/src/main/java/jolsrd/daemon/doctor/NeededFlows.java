package jolsrd.daemon.doctor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.daemon.balance.GatewayVxlanDevices;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.daemon.uplink.TunnelRequest;
import jolsrd.daemon.uplink.UplinkThread;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * Works out from the settings which traffic a node needs, using real addresses where possible. No peer both sends and
 * receives, since {@link HostReplica} puts senders and receivers in separate namespaces.
 */
final class NeededFlows {
    /** Forwarding is tried between each pair of interfaces, so their number is bounded. */
    private static final int MAX_INTERFACES = 8;

    // These stand for any host on the Internet.
    private static final Address IPV4_HOST = Address.parse("203.0.113.1");
    private static final Address IPV6_HOST = Address.parse("2001:db8:698::1");

    private final Configuration settings;
    private final List<RunningDaemon.Neighbor> neighbors;
    private final boolean selectsByMac;
    private final Set<Address> usedAddresses = new HashSet<>();
    private final List<Flow> flows = new ArrayList<>();

    /** A mesh interface with two other nodes on it. */
    private record Segment(Flow.Peer sender, Flow.Peer receiver) {}

    NeededFlows(
            Configuration settings,
            List<Device> mesh,
            List<Device> devices,
            List<RunningDaemon.Neighbor> neighbors,
            List<String> sharedDevices,
            List<HostRules> firewall) {
        this.settings = settings;
        this.neighbors = neighbors;
        this.selectsByMac = firewall.stream().anyMatch(HostRules::selectsByMac);
        devices.forEach(device -> device.addresses().forEach(each -> usedAddresses.add(Addresses.of(each.address()))));
        List<Device> uplinks = settings.get(UplinkSettings.INTERFACE).map(List::of).orElse(sharedDevices).stream()
                .flatMap(name -> Device.named(name, devices).stream())
                .toList();
        List<Device> withTunnel = Stream.concat(
                        mesh.stream().limit(MAX_INTERFACES), Device.named(DeviceNames.TUNNEL, devices).stream())
                .distinct()
                .toList();
        for (Family family : Family.values()) {
            List<Segment> segments = withTunnel.stream()
                    .flatMap(device -> segmentOn(device, family).stream())
                    .toList();
            segments.forEach(segment -> addMeshFlows(segment, segments));
            uplinks.forEach(device -> MeshAddress.of(device, family)
                    .ifPresent(ours -> addUplinkFlows(
                            new Flow.Peer(device.name(), ours, family == Family.IPV4 ? IPV4_HOST : IPV6_HOST),
                            segments)));
        }
        devices.stream()
                .filter(device -> device.name().startsWith(DeviceNames.WIREGUARD_PREFIX))
                .forEach(this::addWireGuardFlows);
    }

    List<Flow> all() {
        return flows;
    }

    private Optional<Segment> segmentOn(Device device, Family family) {
        return MeshAddress.of(device, family, settings)
                .map(ours -> new Segment(newPeer(device.name(), ours), newPeer(device.name(), ours)));
    }

    private void addMeshFlows(Segment segment, List<Segment> all) {
        Flow.Peer peer = segment.sender();
        // A link may outlive a new rule that blocks it by minutes, so OLSR is tested even if there are neighbors. The
        // exception is a firewall that may block our test packets merely because it does not know their MAC address.
        if (!selectsByMac
                || neighborAddressesOn(peer.device(), peer.ours()).findAny().isEmpty()) {
            flows.add(Flow.input(peer, settings.get(Settings.PORT), "OLSR on " + peer.device())
                    .asOlsr());
            flows.add(Flow.output(segment.receiver(), settings.get(Settings.PORT), "OLSR on " + peer.device())
                    .asOlsr());
        }
        if (settings.get(Settings.WILLINGNESS) > 0) {
            all.forEach(other -> flows.add(Flow.forward(peer, other.receiver())));
        }
        if (settings.get(UplinkSettings.BALANCE)) {
            flows.add(Flow.input(peer, GatewayVxlanDevices.PORT, "balanced traffic on " + peer.device()));
        }
    }

    private void addUplinkFlows(Flow.Peer internet, List<Segment> segments) {
        if (settings.get(UplinkSettings.SHARE)) {
            segments.forEach(segment -> flows.add(Flow.forward(segment.sender(), internet)));
        }
        if (settings.get(UplinkSettings.INTERFACE).isPresent()
                && settings.get(Settings.KEY_FILE).isPresent()
                && needsOpenUplinkPort(internet.ours())) {
            Flow.Peer caller = new Flow.Peer(internet.device(), internet.ours(), offsetAddress(internet.theirs(), 1));
            flows.add(Flow.input(
                    caller, settings.get(UplinkSettings.PORT), "incoming Internet links on " + internet.device()));
        }
    }

    /**
     * Whether other nodes must be able to make first contact with us, which needs an open port. A node that makes the
     * contact itself needs none, since a firewall admits the replies.
     */
    private boolean needsOpenUplinkPort(Address ours) {
        boolean hasRadio = !settings.get(Settings.INTERFACES).isEmpty();
        boolean callsPeers = !settings.get(UplinkSettings.PEERS).isEmpty();
        boolean hasPublicIpv4 = ours.family() == Family.IPV4 && !TunnelRequest.isPrivate(ours);
        return hasRadio ? !callsPeers && settings.get(UplinkSettings.STUN).isEmpty() : !callsPeers || hasPublicIpv4;
    }

    /**
     * Adds the flows inside the tunnels. A packet passes the firewall a second time after WireGuard has decrypted it.
     */
    private void addWireGuardFlows(Device device) {
        device.addresses().stream()
                .map(each -> Addresses.of(each.address()))
                .filter(ours -> ours.family() == Family.IPV4)
                .findFirst()
                .ifPresent(ours -> {
                    String purpose = "the decrypted packets of Internet links";
                    flows.add(Flow.input(newPeer(device.name(), ours), UplinkThread.VXLAN_PORT, purpose));
                    flows.add(Flow.output(newPeer(device.name(), ours), UplinkThread.VXLAN_PORT, purpose));
                });
    }

    /**
     * Makes up a peer with a realistic address, since rules may select by address. It takes the address of a real
     * neighbor if one is still unused, and otherwise an address close to ours.
     */
    private Flow.Peer newPeer(String device, Address ours) {
        Address theirs = Stream.concat(
                        neighborAddressesOn(device, ours),
                        IntStream.rangeClosed(1, 254).mapToObj(step -> offsetAddress(ours, step)))
                .filter(each -> !usedAddresses.contains(each))
                .findFirst()
                .orElseGet(() -> offsetAddress(ours, 1));
        usedAddresses.add(theirs);
        return new Flow.Peer(device, ours, theirs);
    }

    private Stream<Address> neighborAddressesOn(String device, Address ours) {
        return neighbors.stream()
                .filter(each -> each.device().equals(device) && each.address().family() == ours.family())
                .map(RunningDaemon.Neighbor::address);
    }

    /** Returns our address with {@code step} added to its last byte, wrapping around to stay between 1 and 254. */
    private static Address offsetAddress(Address ours, int step) {
        byte[] bytes = ours.bytes();
        int last = bytes.length - 1;
        bytes[last] = (byte) (1 + Math.floorMod(Byte.toUnsignedInt(bytes[last]) - 1 + step, 254));
        return Address.of(bytes);
    }
}
