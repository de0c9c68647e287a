package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.core.time.Time;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.firewall.Firewall;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Configures the host's firewall, tunnels and uplink sharing to match the {@link UplinkInputs}. A step that fails is
 * reported and tried again later.
 */
final class UplinkWorker implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(UplinkWorker.class);
    private static final Duration MAX_PAUSE = Duration.ofSeconds(5);

    private final Netlink netlink;
    private final String deviceName;
    private final Selector selector;
    private final UplinkListener listener;
    private final Resolver resolver;
    private final UplinkSharing sharing;
    private @Nullable InternetLinker linker;
    private @Nullable Firewall firewall;
    private Set<Prefix> shared = Set.of();
    private Time retryFrom = Time.EXPIRED;
    private Optional<String> failure = Optional.empty();
    private UplinkStatus status = UplinkStatus.NONE;

    UplinkWorker(String deviceName, Selector selector, UplinkListener listener) throws IOException {
        this.deviceName = deviceName;
        this.selector = selector;
        this.listener = listener;
        netlink = Netlink.route();
        try {
            TunnelDevices.removeLeftovers(new VirtualDevices(netlink), deviceName);
        } catch (IOException e) {
            netlink.close(); // The set-up is retried for as long as it fails, so it must leave nothing open.
            throw e;
        }
        resolver = new Resolver(selector::wakeup);
        sharing = new UplinkSharing(resolver, selector::wakeup);
    }

    /** Does one round of work, and returns when to call this method again. */
    Time update(UplinkInputs inputs, Time now) {
        Time due = Time.NEVER;
        UplinkSharing.Review review = sharing.review(inputs);
        try {
            boolean wantsLinks =
                    inputs.name().isPresent() && obstacleToLinks(inputs).isEmpty() && now.isAfter(retryFrom);
            if (!wantsLinks) {
                closeLinker();
            } else if (linker == null) {
                linker = new InternetLinker(
                        new VirtualDevices(netlink), deviceName, new Rendezvous(selector, resolver), listener);
            }
            applyFirewall(inputs, review.working());
            due = linker == null ? due : linker.update(inputs, now);
            failure = now.isAfter(retryFrom) ? Optional.empty() : failure;
        } catch (IOException e) {
            handleFailure(e, now);
        }
        updateStatus(inputs, review, now);
        return due.orEarlier(now.plus(MAX_PAUSE));
    }

    /**
     * Installs the firewall rules and then starts or stops sharing. The rules come first: without them no tunnel is
     * opened, and no gateway that does NAT is announced.
     */
    private void applyFirewall(UplinkInputs inputs, Set<Prefix> working) throws IOException {
        try {
            if (inputs.needsFirewall()) {
                firewall()
                        .require(UplinkRuleset.of(
                                inputs,
                                familiesOf(working),
                                deviceName,
                                linker == null
                                        ? OptionalInt.empty()
                                        : OptionalInt.of(linker.rendezvous().port())));
            } else {
                removeFirewall();
            }
        } catch (IOException e) {
            setShared(inputs, inputs.sharesWithoutNat() ? working : Set.of());
            throw e;
        }
        setShared(inputs, working);
    }

    private Firewall firewall() throws KernelException {
        if (firewall == null) {
            firewall = new Firewall("jolsrd");
        }
        return firewall;
    }

    private void removeFirewall() throws IOException {
        Firewall table;
        try {
            table = firewall();
        } catch (KernelException e) {
            LOG.trace("a kernel without netfilter has no table to remove: {}", e.getMessage());
            return;
        }
        table.remove();
    }

    private void setShared(UplinkInputs inputs, Set<Prefix> next) {
        if (next.equals(shared)) {
            return;
        }
        LOG.info(next.isEmpty() ? "no longer sharing the uplink" : "sharing the uplink with the mesh, for {}", next);
        Set<Family> before = familiesOf(shared);
        shared = next;
        listener.sharingChanged(next);
        for (Family family : familiesOf(next)) {
            if (!before.contains(family) && !inputs.sharesWithoutNat()) {
                forgetRelayedConnections(family);
            }
        }
    }

    private static Set<Family> familiesOf(Set<Prefix> networks) {
        return networks.stream().map(Prefix::family).collect(Collectors.toSet());
    }

    /**
     * Makes the kernel forget the connections that we have forwarded to another gateway. Now that we are a gateway
     * ourselves, they would otherwise leave by our uplink without NAT.
     */
    private void forgetRelayedConnections(Family family) {
        try {
            firewall().forgetConnections(Addresses.version(family), UplinkRuleset.RELAYED, UplinkRuleset.RELAYED);
        } catch (KernelException e) {
            LOG.debug("{}", e.getMessage());
        }
    }

    private void handleFailure(IOException cause, Time now) {
        failure = Optional.of(OperatorError.reason(cause));
        retryFrom = now.plus(MAX_PAUSE.minusSeconds(1));
        try {
            closeLinker();
        } catch (IOException e) {
            LOG.debug("cannot close the tunnels: {}", e.getMessage());
        }
    }

    private static Optional<String> obstacleToLinks(UplinkInputs inputs) {
        if (inputs.settings().keys().isEmpty()) {
            return Optional.of("Internet links need a mesh key; set key-file");
        }
        return inputs.mainAddresses().isEmpty()
                ? Optional.of("Internet links wait for a main address; without a radio, set main-address")
                : Optional.empty();
    }

    private void updateStatus(UplinkInputs inputs, UplinkSharing.Review review, Time now) {
        List<String> faults = new ArrayList<>();
        if (inputs.needsFirewall()) {
            inputs.fault().ifPresent(faults::add);
            obstacleToLinks(inputs)
                    .filter(obstacle -> !inputs.isGatewayWithoutKey())
                    .ifPresent(faults::add);
        }
        if (inputs.name().isPresent() || inputs.sharesWithoutNat()) {
            failure.ifPresent(faults::add);
        }
        faults.addAll(review.faults());
        faults.stream()
                .filter(fault -> !status.faults().contains(fault))
                .forEach(fault -> LOG.warn(
                        "uplink{}: {}", inputs.name().map(name -> " " + name).orElse(""), fault));
        List<UplinkStatus.Network> networks = review.networks().entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(each -> new UplinkStatus.Network(each.getKey(), each.getValue(), shared.contains(each.getKey())))
                .toList();
        status = linker != null
                ? linker.status(inputs.addresses(), networks, faults, now)
                : new UplinkStatus(
                        inputs.addresses(), Optional.empty(), List.of(), networks, List.of(), List.of(), faults);
    }

    UplinkStatus status() {
        return status;
    }

    /** Checks our public endpoint again. A link has stopped answering, perhaps because that endpoint has changed. */
    void recheckEndpoint() {
        if (linker != null) {
            linker.rendezvous().askSoon();
        }
    }

    private void closeLinker() throws IOException {
        InternetLinker old = linker;
        linker = null;
        if (old != null) {
            old.close();
        }
    }

    void removeTunnelsAndFirewall() throws IOException {
        closeLinker();
        removeFirewall();
    }

    @Override
    public void close() throws IOException {
        try (netlink;
                sharing) {
            closeLinker();
        } finally {
            if (firewall != null) {
                firewall.close();
            }
        }
    }
}
