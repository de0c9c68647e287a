package jolsrd.daemon.show;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.node.Metric;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** Explains the route that a packet for an address takes, hop by hop, and where it loses packets. */
final class PathView {
    /** A smaller loss is shown as 0 %, and such a hop is not marked as the worst. */
    private static final double LEAST_LOSS_SHOWN = 0.005;

    private PathView() {}

    static Supplier<Fields> capture(DaemonState state, String argument) {
        Prefix target = parseTarget(argument);
        RouterState router = state.routers().stream()
                .filter(each -> each.mainAddress().family() == target.family())
                .findFirst()
                .orElseThrow(() -> new OperatorError(
                        "this node does not route " + target.family() + "; see 'jolsrd show status'"));
        if (state.interfaces().stream()
                        .anyMatch(each -> each.local() != null
                                && target.equals(Prefix.host(each.local().address())))
                || target.equals(Prefix.host(router.mainAddress()))) {
            throw new OperatorError(argument + " is this node");
        }
        Route route = router.routes().stream()
                .filter(each -> each.destination().contains(target))
                .max(Comparator.comparingInt(each -> each.destination().length()))
                .orElseThrow(
                        () -> new OperatorError("the mesh has no route to " + argument + "; see 'jolsrd show routes'"));
        List<Hop> hops = router.path(route.destination());
        boolean isComplete = hops.size() >= route.hops();
        Fields fields = new Fields()
                .with("destination", target.isHost() ? target.network() : target)
                .with("route", route.destination())
                .with("next_hop", route.nextHop())
                .with("interface", state.nameOf(route.via()))
                .with("metric", route.cost().isFinite() ? state.configuration().get(Settings.METRIC) : Metric.HOPS)
                .with("hops", route.hops())
                .with("complete", isComplete);
        router.candidates().stream()
                .filter(each -> each.chosen() && route.destination().isDefault())
                .forEach(each -> fields.with("balanced_path", each.path()));
        KnownMesh.Snapshot tables = new KnownMesh.Snapshot(state.configuration(), router);
        Set<Address> targets = targetsOf(route, hops, router);
        return () -> {
            KnownMesh mesh = new KnownMesh(tables);
            List<PathLink> links = mesh.linksOf(route, hops);
            Optional<PathLink> worst = links.stream()
                    .filter(link -> link.loss() >= LEAST_LOSS_SHOWN)
                    .max(Comparator.comparingDouble(PathLink::loss));
            fields.with("loss_percent", isComplete ? percent(PathLink.lossOf(links)) : null);
            worst.filter(link -> mesh.canFindAlternatives())
                    .ifPresent(link -> addAlternative(mesh.bestPathWithout(link, targets), fields, state));
            return fields.with(
                    "path",
                    IntStream.range(0, hops.size())
                            .mapToObj(index -> row(hops, index, route)
                                    .with(
                                            "loss_percent",
                                            percent(links.get(index).loss()))
                                    .with("worst", worst.equals(Optional.of(links.get(index)))))
                            .toList());
        };
    }

    /** Returns the nodes at which a path may end. For a network, any node that announces it will do. */
    private static Set<Address> targetsOf(Route route, List<Hop> hops, RouterState router) {
        Stream<Address> gateways = router.gateways().stream()
                .filter(each -> each.network().equals(route.destination()))
                .map(RouterState.GatewayEntry::gateway);
        Stream<Address> last = hops.stream().skip(Math.max(0, hops.size() - 1)).map(Hop::node);
        return Stream.concat(gateways, last).collect(Collectors.toSet());
    }

    private static void addAlternative(List<PathLink> path, Fields fields, DaemonState state) {
        fields.with("alternative", path.stream().map(PathLink::to).toList());
        if (!path.isEmpty()) {
            fields.with("alternative_interface", path.get(0).own().map(link -> state.nameOf(link.on())))
                    .with("alternative_cost", View.displayedCost(PathLink.costOf(path)))
                    .with("alternative_loss_percent", percent(PathLink.lossOf(path)));
        }
    }

    private static @Nullable Long percent(double share) {
        return Double.isNaN(share) ? null : Math.round(share * 100);
    }

    /** Refuses an argument that is neither a name nor an address. Only the daemon can tell whether a name exists. */
    static void checkTarget(String text) {
        if (!NameDirectory.isName(text)) {
            parseTarget(text);
        }
    }

    private static Prefix parseTarget(String text) {
        if (text.isEmpty()) {
            throw new OperatorError("name a node or an address, as in 'jolsrd show path 10.0.0.7'");
        }
        try {
            return text.contains("/") ? Prefix.parse(text) : Prefix.host(Address.parse(text));
        } catch (IllegalArgumentException e) {
            throw new OperatorError(String.valueOf(e.getMessage()));
        }
    }

    /** Builds the row for one hop. If the nodes before the last hop are unknown, its cost covers that whole stretch. */
    private static Fields row(List<Hop> hops, int index, Route route) {
        Cost total = hops.get(index).total();
        int before = index == 0 ? 0 : hops.get(index - 1).total().units();
        return new Fields()
                .with("hop", index == hops.size() - 1 ? Math.max(route.hops(), hops.size()) : index + 1)
                .with("node", hops.get(index).node())
                .with("cost", View.displayedCost(new Cost(total.units() - before)))
                .with("total", View.displayedCost(total))
                .with("bandwidth_mbit", View.megabits(total));
    }
}
