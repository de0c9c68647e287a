package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.time.Time;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.firewall.Firewall;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.message.Family;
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
    private final Firewall firewall;
    private final String deviceName;
    private final Selector selector;
    private final UplinkListener listener;
    private final Resolver resolver;
    private final UplinkSharing sharing;
    private @Nullable InternetLinker linker;
    private Set<Family> shared = Set.of();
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
            firewall = new Firewall("jolsrd");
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
        Set<Family> healthy = sharing.healthyFamilies(inputs);
        try {
            boolean wantsLinks =
                    inputs.name().isPresent() && obstacleToLinks(inputs).isEmpty() && now.isAfter(retryFrom);
            if (!wantsLinks) {
                closeLinker();
            } else if (linker == null) {
                linker = new InternetLinker(
                        new VirtualDevices(netlink), deviceName, new Rendezvous(selector, resolver), listener);
            }
            applyFirewall(inputs, healthy);
            due = linker == null ? due : linker.update(inputs, now);
            failure = now.isAfter(retryFrom) ? Optional.empty() : failure;
        } catch (IOException e) {
            handleFailure(e, now);
        }
        updateStatus(inputs, now);
        return due.orEarlier(now.plus(MAX_PAUSE));
    }

    /**
     * Installs the firewall rules and then starts or stops sharing. The rules come first: without them no tunnel is
     * opened and no gateway is announced.
     */
    private void applyFirewall(UplinkInputs inputs, Set<Family> healthy) throws IOException {
        try {
            if (inputs.name().isEmpty()) {
                firewall.remove();
            } else {
                firewall.require(UplinkRuleset.of(
                        inputs,
                        healthy,
                        deviceName,
                        linker == null
                                ? OptionalInt.empty()
                                : OptionalInt.of(linker.rendezvous().port())));
            }
        } catch (IOException e) {
            setSharedFamilies(Set.of());
            throw e;
        }
        setSharedFamilies(healthy);
    }

    private void setSharedFamilies(Set<Family> next) {
        if (next.equals(shared)) {
            return;
        }
        LOG.info(next.isEmpty() ? "no longer sharing the uplink" : "sharing the uplink with the mesh");
        Set<Family> before = shared;
        shared = next;
        listener.sharingChanged(next);
        for (Family family : next) {
            if (!before.contains(family)) {
                forgetRelayedConnections(family);
            }
        }
    }

    /**
     * Makes the kernel forget the connections that we have forwarded to another gateway. Now that we are a gateway
     * ourselves, they would otherwise leave by our uplink without NAT.
     */
    private void forgetRelayedConnections(Family family) {
        try {
            firewall.forgetConnections(Addresses.version(family), UplinkRuleset.RELAYED, UplinkRuleset.RELAYED);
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

    private void updateStatus(UplinkInputs inputs, Time now) {
        List<String> faults = inputs.name().isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(
                                                inputs.fault(),
                                                obstacleToLinks(inputs)
                                                        .filter(obstacle -> !inputs.isGatewayWithoutKey()),
                                                failure)
                                        .flatMap(Optional::stream),
                                sharing.faults())
                        .toList();
        faults.stream()
                .filter(fault -> !status.faults().contains(fault))
                .forEach(fault -> LOG.warn("uplink {}: {}", inputs.name().orElse(""), fault));
        status = linker != null
                ? linker.status(inputs.addresses(), shared, faults, now)
                : new UplinkStatus(
                        inputs.addresses(), Optional.empty(), List.of(), shared, List.of(), List.of(), faults);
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
        firewall.remove();
    }

    @Override
    public void close() throws IOException {
        try (netlink;
                firewall;
                sharing) {
            closeLinker();
        }
    }
}
