package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.key.CardSigner;
import jolsrd.key.MeshKey;
import jolsrd.message.Address;
import jolsrd.message.Card;
import org.jspecify.annotations.Nullable;

/** Everything that Internet links need: a key pair, the devices, a rendezvous and WireGuard's peers. */
final class InternetLinker implements Closeable {
    private final VirtualDevices kernel;
    private final String deviceName;
    private final UplinkListener listener;
    private final Rendezvous rendezvous;
    private @Nullable Tunnels tunnels;
    private List<MeshKey> keys = List.of();
    private CardSigner signer = new CardSigner(keys);
    private Optional<Card> card = Optional.empty();

    InternetLinker(VirtualDevices kernel, String deviceName, Rendezvous rendezvous, UplinkListener listener) {
        this.kernel = kernel;
        this.deviceName = deviceName;
        this.rendezvous = rendezvous;
        this.listener = listener;
    }

    Rendezvous rendezvous() {
        return rendezvous;
    }

    /**
     * Brings the tunnels up to date, and returns when to call this method again. After a failure the caller discards
     * this object, and starts again with a new one.
     */
    Time update(UplinkInputs inputs, Time now) throws IOException {
        int port = inputs.settings().get(UplinkSettings.PORT);
        Address mainAddress = inputs.mainAddresses().get(0);
        if (tunnels != null && !tunnels.isConfiguredFor(mainAddress, port)) {
            closeTunnels();
        }
        if (tunnels == null) {
            tunnels = new Tunnels(new TunnelDevices(kernel, deviceName, mainAddress), new WireGuardKeyPair(), port);
        }
        Tunnels open = tunnels;
        if (!keys.equals(inputs.settings().keys())) {
            keys = inputs.settings().keys();
            signer = new CardSigner(keys);
            rendezvous.askSoon();
        }
        open.devices()
                .maintain(
                        inputs.mainAddresses(), inputs.device().map(Device::mtu).orElse(Integer.MAX_VALUE));
        Time due = rendezvous.exchange(inputs, signer, open.card(keys), now);
        Card ours = open.card(keys).at(rendezvous.endpoints(port));
        boolean moved = card.isPresent() && !card.get().equals(ours);
        if (rendezvous.getAndClearRecovered()) {
            // Withdrawing the card for a moment makes the routers forget their failed attempts at links.
            publishCard(Optional.empty());
        }
        publishCard(Optional.of(ours));
        List<TunnelRequest> requests = inputs.fault().isPresent()
                ? List.of()
                : Stream.concat(
                                inputs.shortcuts().stream()
                                        .map(peer -> TunnelRequest.shortcut(peer, ours, inputs::hasRouteTo)),
                                rendezvous.tunnelRequests(peer -> open.isAlive(peer, now), now))
                        .toList();
        if (open.reconcile(requests, keys, now) || moved) {
            listener.tunnelOpened();
        }
        return due.orEarlier(open.nextPollTime(now));
    }

    private void publishCard(Optional<Card> next) {
        if (!next.equals(card)) {
            card = next;
            listener.cardChanged(next);
        }
    }

    UplinkStatus status(List<Address> addresses, List<UplinkStatus.Network> networks, List<String> faults, Time now) {
        Optional<Tunnels> open = Optional.ofNullable(tunnels);
        return new UplinkStatus(
                addresses,
                open.map(each -> each.devices().wireGuard().implementation()),
                card.map(Card::endpoints).orElse(List.of()),
                networks,
                rendezvous.servers(),
                open.map(each -> each.status(now)).orElse(List.of()),
                faults);
    }

    private void closeTunnels() throws IOException {
        Tunnels old = tunnels;
        tunnels = null;
        if (old != null) {
            old.close();
        }
    }

    @Override
    public void close() throws IOException {
        publishCard(card.map(last -> last.at(List.of())));
        try (rendezvous) {
            closeTunnels();
        }
    }
}
