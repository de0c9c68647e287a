package jolsrd.daemon.uplink;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.daemon.config.Target;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * The state of the uplink, for {@code jolsrd show}.
 *
 * @param networks the networks that sharing would announce
 * @param faults the problems that keep the uplink from working, each with advice on how to fix it
 */
public record UplinkStatus(
        List<Address> addresses,
        Optional<String> wireGuard,
        List<Endpoint> endpoints,
        List<Network> networks,
        List<Server> servers,
        List<Link> links,
        List<String> faults) {
    public static final UplinkStatus NONE =
            new UplinkStatus(List.of(), Optional.empty(), List.of(), List.of(), List.of(), List.of(), List.of());

    /** A network of {@code uplink.networks}, with the interface that has a route to it. */
    public record Network(Prefix network, Optional<String> device, boolean announced) {}

    /** A STUN server or a public node. {@code seenAs} is our public endpoint as that server last reported it. */
    public record Server(Target target, boolean isStun, boolean answers, Optional<Endpoint> seenAs) {}

    /** An Internet link. */
    public record Link(
            Address peer,
            TunnelRequest.Origin origin,
            String state,
            Optional<Endpoint> endpoint,
            Optional<Duration> silentFor,
            long bytesSent,
            long bytesReceived) {}

    static UplinkStatus failed(List<String> faults) {
        return new UplinkStatus(List.of(), Optional.empty(), List.of(), List.of(), List.of(), List.of(), faults);
    }

    /** Returns the families in which sharing announces a network. */
    public Set<Family> shared() {
        return networks.stream()
                .filter(Network::announced)
                .map(each -> each.network().family())
                .collect(Collectors.toSet());
    }
}
