package jolsrd.core.rfc3626.router;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import jolsrd.core.Hop;
import jolsrd.core.InterfaceId;
import jolsrd.core.Measurement;
import jolsrd.core.Problem;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.MessageKind;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.message.Address;
import jolsrd.message.Position;
import jolsrd.message.Prefix;

/** Makes copies of the repositories' contents for display. */
record OlsrRouterState(RouterParts parts, Repositories sets) implements RouterState {
    @Override
    public Address mainAddress() {
        return sets.node().mainAddress();
    }

    @Override
    public List<LinkEntry> links() {
        return sets.links().all().stream()
                .map(link -> {
                    LinkMetric.Delivery delivery = parts.metric().deliveryOf(link);
                    return new LinkEntry(
                            link.on(),
                            link.address(),
                            link.neighbor(),
                            link.status(),
                            delivery.inbound(),
                            delivery.outbound(),
                            link.cost(),
                            link.validFor());
                })
                .toList();
    }

    @Override
    public Map<LinkId, SensingEntry> linkSensing() {
        return sets.links().all().stream().collect(Collectors.toMap(Link::id, Link::sensingEntry));
    }

    @Override
    public Set<LinkId> linksWithReportedOutbound() {
        return sets.links().all().stream()
                .filter(parts.metric()::isOutboundReported)
                .map(Link::id)
                .collect(Collectors.toSet());
    }

    @Override
    public List<NeighborEntry> neighbors() {
        return sets.neighbors().all().stream()
                .map(neighbor -> new NeighborEntry(
                        neighbor.address(),
                        neighbor.isSymmetric(),
                        neighbor.willingness(),
                        parts.mprs().addresses().contains(neighbor.address()),
                        neighbor.isMprSelector(),
                        sets.neighbors().reachedThrough(neighbor).keySet().stream()
                                .sorted()
                                .toList()))
                .toList();
    }

    @Override
    public List<TopologyEntry> topology() {
        return parts.extensions().stream()
                .flatMap(extension -> extension.topology().stream())
                .findFirst()
                .orElseGet(sets.topology()::entries);
    }

    @Override
    public Map<Address, TcEntry> lastTcs() {
        return sets.topology().lastTcs();
    }

    @Override
    public List<AliasEntry> aliases() {
        return sets.aliases().entries();
    }

    @Override
    public List<GatewayEntry> gateways() {
        return sets.associations().entries();
    }

    @Override
    public Map<InterfaceId, SendingEntry> sending() {
        Map<InterfaceId, Duration> tc = validities(MessageKind.TC, parts.dialect()::limitReachOfTc);
        Map<InterfaceId, Duration> mid = validities(MessageKind.MID, UnaryOperator.identity());
        Map<InterfaceId, Duration> hna = validities(MessageKind.HNA, UnaryOperator.identity());
        return tc.keySet().stream()
                .collect(Collectors.toMap(
                        on -> on,
                        on -> new SendingEntry(
                                parts.timers().helloInterval(on),
                                parts.timers().helloValidity(on),
                                requireNonNull(tc.get(on)),
                                requireNonNull(mid.get(on)),
                                requireNonNull(hna.get(on)))));
    }

    /** Asks fresh timers, for which the message is due on every interface, and leaves the router's own untouched. */
    private Map<InterfaceId, Duration> validities(MessageKind kind, UnaryOperator<Flood> dialectRule) {
        Map<InterfaceId, Duration> validities = new HashMap<>();
        new FloodTimers(sets.node(), parts.timers(), kind)
                .takeDue().stream()
                        .map(dialectRule)
                        .forEach(flood -> flood.interfaces().forEach(on -> validities.put(on.id(), flood.validity())));
        return validities;
    }

    @Override
    public List<Route> routes() {
        return parts.table().routes();
    }

    @Override
    public List<Problem> problems() {
        return sets.node().problems().all();
    }

    @Override
    public List<LimitEntry> limits() {
        return sets.node().limits().entries();
    }

    @Override
    public List<UplinkEntry> uplinks() {
        return rowsOf(RouterExtension::uplinks);
    }

    @Override
    public List<WeightEntry> weights() {
        return rowsOf(RouterExtension::weights);
    }

    @Override
    public List<ClusterEntry> clusters() {
        return rowsOf(RouterExtension::clusters);
    }

    @Override
    public List<SinkEntry> sinks() {
        return rowsOf(RouterExtension::sinks);
    }

    @Override
    public List<NameEntry> names() {
        return rowsOf(RouterExtension::names);
    }

    @Override
    public Optional<String> nameOf(Address node) {
        Address mainAddress = sets.aliases().mainAddressOf(node);
        return parts.extensions().stream()
                .flatMap(extension -> extension.nameOf(mainAddress).stream())
                .findFirst();
    }

    @Override
    public Map<Address, Position> positions() {
        Map<Address, Position> positions = new LinkedHashMap<>();
        parts.extensions().forEach(extension -> positions.putAll(extension.positions()));
        return positions;
    }

    @Override
    public List<Measurement> measurements() {
        return parts.extensions().stream()
                .flatMap(RouterExtension::measurements)
                .toList();
    }

    @Override
    public List<Hop> path(Prefix destination) {
        return parts.table().hopsAlongPathTo(destination);
    }

    @Override
    public long bytesSkipped() {
        return sets.node().bytesSkipped();
    }

    @Override
    public List<CandidateEntry> candidates() {
        return rowsOf(RouterExtension::candidates);
    }

    private <T> List<T> rowsOf(Function<RouterExtension, List<T>> table) {
        return parts.extensions().stream()
                .flatMap(extension -> table.apply(extension).stream())
                .toList();
    }
}
