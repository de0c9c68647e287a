package jolsrd.daemon.trace;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.Notice;
import jolsrd.core.Output;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.show.View;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Prefix;

/**
 * Traces one router, and exists only while a client reads the trace. After each input and each poll it compares the
 * links and relays with those before, and names that step as the cause of any change.
 *
 * <p>Routes are calculated only during a poll. The cause given for a route change is the links that have changed since
 * the last poll or, if there are none, the inputs since then.
 */
public final class RouterTrace {
    private static final int MAX_CAUSES_NAMED = 3;

    private final Router router;
    private final Function<InterfaceId, String> interfaceNames;
    private final TraceReaders readers;
    private final Set<String> inputsSincePoll = new LinkedHashSet<>();
    private final Set<String> linkChangesSincePoll = new LinkedHashSet<>();
    private Map<LinkId, LinkState> links;
    private Set<Address> relays;

    private record LinkState(Address neighbor, String status, Cost cost) {}

    public RouterTrace(Router router, Function<InterfaceId, String> interfaceNames, TraceReaders readers) {
        this.router = router;
        this.interfaceNames = interfaceNames;
        this.readers = readers;
        links = currentLinks();
        relays = currentRelays();
    }

    /** Traces an input that the router has just handled. */
    public void traceInput(Input input) {
        if (input instanceof Input.PacketArrived arrival) {
            arrival.packet()
                    .messages()
                    .forEach(message -> publishMessage(
                            TraceEvent.Kind.RECEIVED, arrival.on(), Optional.of(arrival.source()), message));
        }
        Optional<String> cause = CauseDescriptions.describe(input);
        cause.ifPresent(inputsSincePoll::add);
        // A packet can change only the link that it came over. A change of any other link is due to an overdue timer,
        // since the router runs those before it handles an input.
        compareLinks(link -> input instanceof Input.PacketArrived arrival
                        && !arrival.source().equals(link.address())
                ? CauseDescriptions.TIMER
                : cause.orElse(CauseDescriptions.TIMER));
        compareRelays();
    }

    /** Traces the output of a poll that has just finished. */
    public void traceOutput(Output output) {
        // A link's new cost takes effect when we send the message that advertises it.
        String ofLinks = output.transmissions().isEmpty()
                ? CauseDescriptions.TIMER
                : "a timer ran out, or a new cost was advertised";
        compareLinks(link -> ofLinks);
        compareRelays();
        RouteChange.lastOfEach(output.routeChanges()).forEach(this::publishRoute);
        for (Output.Transmission sent : output.transmissions()) {
            sent.packet()
                    .messages()
                    .forEach(message -> publishMessage(TraceEvent.Kind.SENT, sent.on(), Optional.empty(), message));
        }
        for (Notice notice : output.notices()) {
            if (notice instanceof Notice.Dropped drop) {
                publish(
                        TraceEvent.Kind.DROPPED,
                        List.of(drop.from()),
                        () -> new Fields().with("from", drop.from()).with("reason", drop.reason()),
                        Optional.empty());
            }
        }
        inputsSincePoll.clear();
        linkChangesSincePoll.clear();
    }

    private void publishMessage(TraceEvent.Kind kind, InterfaceId on, Optional<Address> from, Message message) {
        String name = interfaceNames.apply(on);
        publish(
                kind,
                List.of(message.originator(), from.orElse(message.originator())),
                () -> MessageFields.addTo(new Fields().with("interface", name).with("from", from), message),
                Optional.empty());
    }

    private void compareLinks(Function<LinkId, String> causeOf) {
        Map<LinkId, LinkState> before = links;
        links = currentLinks();
        links.forEach((id, link) -> {
            if (!link.equals(before.get(id))) {
                publishLink(id, link, causeOf.apply(id));
            }
        });
        before.forEach((id, link) -> {
            if (!links.containsKey(id)) {
                publishLink(id, new LinkState(link.neighbor(), "removed", Cost.INFINITE), causeOf.apply(id));
            }
        });
    }

    private void publishLink(LinkId id, LinkState link, String cause) {
        linkChangesSincePoll.add("the link to " + id.address() + " changed");
        Fields details = new Fields()
                .with("interface", interfaceNames.apply(id.on()))
                .with("address", id.address())
                .with("status", link.status())
                .with("cost", View.displayedCost(link.cost()));
        publish(TraceEvent.Kind.LINK, List.of(id.address(), link.neighbor()), () -> details, Optional.of(cause));
    }

    private void compareRelays() {
        Set<Address> before = relays;
        relays = currentRelays();
        Set<Address> either = new TreeSet<>(before);
        either.addAll(relays);
        for (Address neighbor : either) {
            boolean isChosen = relays.contains(neighbor);
            if (isChosen != before.contains(neighbor)) {
                publish(
                        TraceEvent.Kind.RELAY,
                        List.of(neighbor),
                        () -> new Fields().with("neighbor", neighbor).with("chosen", isChosen),
                        Optional.of(causeSincePoll()));
            }
        }
    }

    private void publishRoute(RouteChange change) {
        Optional<Route> route = change instanceof RouteChange.Put put ? Optional.of(put.route()) : Optional.empty();
        Prefix destination = route.map(Route::destination).orElseGet(() -> ((RouteChange.Remove) change).destination());
        Fields details = new Fields()
                .with("action", route.isPresent() ? "set" : "remove")
                .with("destination", destination)
                .with("next_hop", route.map(Route::nextHop))
                .with("interface", route.map(each -> interfaceNames.apply(each.via())))
                .with("hops", route.map(Route::hops))
                .with("cost", route.map(each -> View.displayedCost(each.cost())));
        publish(
                TraceEvent.Kind.ROUTE,
                List.of(destination.network(), route.map(Route::nextHop).orElse(destination.network())),
                () -> details,
                Optional.of(causeSincePoll()));
    }

    private String causeSincePoll() {
        Set<String> causes = linkChangesSincePoll.isEmpty() ? inputsSincePoll : linkChangesSincePoll;
        return causes.isEmpty()
                ? CauseDescriptions.TIMER
                : causes.stream().limit(MAX_CAUSES_NAMED).collect(Collectors.joining("; "))
                        + (causes.size() > MAX_CAUSES_NAMED ? "; and more" : "");
    }

    private void publish(TraceEvent.Kind kind, List<Address> nodes, Supplier<Fields> details, Optional<String> cause) {
        Fields names = new Fields();
        nodes.stream()
                .distinct()
                .forEach(node -> router.state().nameOf(node).ifPresent(name -> names.with(node.toString(), name)));
        readers.publish(TraceEvent.now(kind, nodes, names, details, cause));
    }

    private Map<LinkId, LinkState> currentLinks() {
        Map<LinkId, LinkState> found = new HashMap<>();
        for (RouterState.LinkEntry link : router.state().links()) {
            found.put(
                    new LinkId(link.on(), link.address()),
                    new LinkState(link.neighbor(), Fields.nameOf(link.status()), link.cost()));
        }
        return found;
    }

    private Set<Address> currentRelays() {
        return router.state().neighbors().stream()
                .filter(RouterState.NeighborEntry::mpr)
                .map(RouterState.NeighborEntry::address)
                .collect(Collectors.toSet());
    }
}
