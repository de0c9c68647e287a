package jolsrd.daemon.show;

import static jolsrd.daemon.text.Nouns.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Hop;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Tables;
import jolsrd.message.Address;

/** What {@code jolsrd status} tells a person about the node, apart from its faults. It fits on one screen. */
public final class Overview {
    /** The request for it on the control socket. */
    public static final String REQUEST = "overview";

    private static final int MOST_NEIGHBORS_LISTED = 10;
    private static final int MOST_SHARED_NAMES_LISTED = 3;

    private record Heard(LinkEntry link, String interfaceName) {}

    private record WayOut(Address gateway, int hops) {}

    private Overview() {}

    /** Copies what it needs on the protocol thread. The supplier may run on any thread. */
    public static Supplier<String> capture(DaemonState state) {
        List<RouterState.NameEntry> names = state.names();
        List<Address> ours =
                state.routers().stream().map(RouterState::mainAddress).toList();
        // A node with both families is in both routers' tables, so the fuller one stands for the mesh.
        Optional<RouterState> fullest = state.routers().stream().max(Comparator.comparingLong(Overview::nodesReached));
        long reached = fullest.map(Overview::nodesReached).orElse(0L);
        List<Heard> heard = fullest.stream()
                .flatMap(router -> router.links().stream())
                .filter(link -> link.status() != LinkEntry.Status.LOST)
                .map(link -> new Heard(link, state.nameOf(link.on())))
                .toList();
        boolean isGateway =
                state.configuration().parameters().announced().stream().anyMatch(each -> each.isDefault());
        Optional<WayOut> wayOut =
                state.routers().stream().flatMap(Overview::wayOut).findFirst();
        return () -> {
            NameDirectory directory = new NameDirectory(names);
            Fields fields = new Fields()
                    .with("this node", ours.isEmpty() ? "not routing yet" : describeSelf(ours, directory))
                    .with("reaches", count(reached, "other node"))
                    .with("Internet", isGateway ? "this node shares its own uplink" : describe(wayOut, directory));
            fields.with(heard.isEmpty() ? "hears" : "neighbors", heard.isEmpty() ? "nobody" : rows(heard, directory));
            return Tables.of(fields) + footnotes(heard.size(), directory);
        };
    }

    /** Routes also lead to further interfaces and to announced hosts, which are not nodes. */
    private static long nodesReached(RouterState router) {
        Set<Address> others = Stream.of(
                        router.aliases().stream().map(RouterState.AliasEntry::alias),
                        router.gateways().stream()
                                .filter(each -> each.network().isHost()
                                        && !each.network().network().equals(each.gateway()))
                                .map(each -> each.network().network()),
                        router.links().stream()
                                .filter(link -> !link.address().equals(link.neighbor()))
                                .map(LinkEntry::address))
                .flatMap(each -> each)
                .collect(Collectors.toSet());
        return router.routes().stream()
                .map(Route::destination)
                .filter(each -> each.isHost() && !others.contains(each.network()))
                .count();
    }

    private static Stream<WayOut> wayOut(RouterState router) {
        return router.routes().stream()
                .filter(route -> route.destination().isDefault())
                .map(route -> {
                    List<Hop> path = router.path(route.destination());
                    return new WayOut(
                            path.isEmpty()
                                    ? route.nextHop()
                                    : path.get(path.size() - 1).node(),
                            route.hops());
                });
    }

    private static String describeSelf(List<Address> ours, NameDirectory directory) {
        String addresses = ours.stream().map(Address::toString).collect(Collectors.joining(", "));
        return directory
                .nameOf(ours.get(0))
                .map(name -> name + " (" + addresses + ")")
                .orElse(addresses);
    }

    private static String describe(Optional<WayOut> wayOut, NameDirectory directory) {
        return wayOut.map(way -> "through "
                        + directory.nameOf(way.gateway()).orElse(way.gateway().toString()) + ", "
                        + count(way.hops(), "hop") + " away")
                .orElse("no node shares an uplink");
    }

    private static List<Fields> rows(List<Heard> heard, NameDirectory directory) {
        return heard.stream()
                .sorted(Comparator.comparing((Heard each) -> each.link().cost())
                        .thenComparing(each -> each.link().address()))
                .limit(MOST_NEIGHBORS_LISTED)
                .map(each -> new Fields()
                        .with("neighbor", directory.nameOf(each.link().neighbor()))
                        .with("address", each.link().neighbor())
                        .with("interface", each.interfaceName())
                        .with("we hear", percent(each.link().inbound()))
                        .with(
                                "it hears us",
                                each.link().status() == LinkEntry.Status.SYMMETRIC
                                        ? percent(each.link().outbound())
                                        : "not yet"))
                .toList();
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? "yes" : Math.round(share * 100) + " %";
    }

    private static String footnotes(int links, NameDirectory directory) {
        List<String> lines = new ArrayList<>();
        if (links > MOST_NEIGHBORS_LISTED) {
            lines.add("'jolsrd show links' lists " + count(links - MOST_NEIGHBORS_LISTED, "weaker link") + " too.");
        }
        directory.sharedNames().entrySet().stream()
                .limit(MOST_SHARED_NAMES_LISTED)
                .forEach(shared -> lines.add("Several nodes are called %s. Give each a 'name', or use %s%s."
                        .formatted(
                                shared.getKey(),
                                shared.getValue().stream()
                                        .limit(MOST_SHARED_NAMES_LISTED)
                                        .collect(Collectors.joining(", ")),
                                shared.getValue().size() > MOST_SHARED_NAMES_LISTED ? " and so on" : "")));
        return lines.stream().map(line -> "\n" + line + "\n").collect(Collectors.joining());
    }
}
