package jolsrd.daemon.show;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Measurement;
import jolsrd.core.Problem;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.AliasEntry;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.core.RouterState.TopologyEntry;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;
import jolsrd.daemon.text.Spelling;
import jolsrd.kernel.wifi.Station;
import org.jspecify.annotations.Nullable;

/** A table that {@code jolsrd show} can print. Its field names appear in {@code --json}, so scripts rely on them. */
public enum View {
    STATUS,
    LINKS,
    NEIGHBORS,
    TOPOLOGY,
    ROUTES,
    GATEWAYS,
    ALIASES,
    NAMES,
    PROBLEMS,
    LIMITS,
    UPLINK,
    MULTICAST,
    WEIGHTS,
    CLUSTERS,
    SINKS,
    MEASUREMENTS,
    EVENTS,
    PATH;

    public static View named(String name) {
        List<String> names = Stream.of(values()).map(View::toString).toList();
        int index = names.indexOf(name.replace("neighbours", "neighbors"));
        if (index < 0) {
            throw new OperatorError(
                    "cannot show '" + name + "'; did you mean '" + Spelling.nearest(name, names) + "'?");
        }
        return values()[index];
    }

    /** Reads the view from a node. {@code argument} is the address or the name to which a path leads. */
    public Fields read(StateSource node, String argument) throws InterruptedException {
        String address = this == PATH && NameDirectory.isName(argument)
                ? NameDirectory.lookUp(List.of(argument), node).get(0).toString()
                : argument;
        return node.read(state -> NameColumns.addTo(capture(state, address), this, state))
                .get();
    }

    /**
     * Copies what the view needs from the state, and so must run on the protocol thread. The returned supplier does the
     * rest of the work, and may run on any thread.
     */
    private Supplier<Fields> capture(DaemonState state, String argument) {
        return switch (this) {
            case STATUS -> StatusView.capture(state);
            case EVENTS -> EventsView.capture(state);
            case PATH -> PathView.capture(state, argument);
            case LIMITS -> LimitsView.capture(state);
            case NAMES -> NamesView.capture(state);
            case MULTICAST -> MulticastView.capture(state);
            case UPLINK -> UplinkView.capture(state);
            case WEIGHTS ->
                table(
                        state.collect(RouterState::weights),
                        Comparator.comparing(RouterState.WeightEntry::address),
                        ClusterViews::row);
            case CLUSTERS ->
                table(
                        state.collect(RouterState::clusters),
                        Comparator.comparing(RouterState.ClusterEntry::head),
                        ClusterViews::row);
            case SINKS ->
                table(
                        state.collect(RouterState::sinks),
                        Comparator.comparing(RouterState.SinkEntry::address),
                        SensorViews::row);
            case MEASUREMENTS ->
                table(
                        state.collect(RouterState::measurements),
                        Comparator.comparing(Measurement::of),
                        SensorViews::row);
            case PROBLEMS ->
                table(
                        state.collect(RouterState::problems),
                        Comparator.comparing(Problem::address),
                        problem -> StatusView.row(problem, state));
            case LINKS ->
                table(
                        state.collect(RouterState::links),
                        Comparator.comparing(LinkEntry::address),
                        link -> row(link, state));
            case NEIGHBORS ->
                table(state.collect(RouterState::neighbors), Comparator.comparing(NeighborEntry::address), View::row);
            case TOPOLOGY ->
                table(
                        state.collect(RouterState::topology),
                        Comparator.comparing(TopologyEntry::from).thenComparing(TopologyEntry::to),
                        View::row);
            case ROUTES ->
                table(
                        state.collect(RouterState::routes),
                        Comparator.comparing(Route::destination),
                        route -> row(route, state));
            case GATEWAYS -> GatewayView.capture(state);
            case ALIASES ->
                table(
                        state.collect(RouterState::aliases),
                        Comparator.comparing(AliasEntry::alias),
                        each -> new Fields()
                                .with("address", each.alias())
                                .with("main_address", each.mainAddress())
                                .with("valid_s", each.validFor()));
        };
    }

    private static Fields row(LinkEntry link, DaemonState state) {
        Station station = state.stations()
                .getOrDefault(
                        new LinkId(link.on(), link.address()),
                        new Station("", OptionalInt.empty(), OptionalInt.empty()));
        return new Fields()
                .with("interface", state.nameOf(link.on()))
                .with("address", link.address())
                .with("neighbor", link.neighbor())
                .with("status", link.status())
                .with("lq", hundredths(link.inbound()))
                .with("nlq", hundredths(link.outbound()))
                .with("cost", displayedCost(link.cost()))
                .with("bandwidth_mbit", megabits(link.cost()))
                .with("signal_dbm", station.signalDbm())
                .with(
                        "rate_mbit",
                        station.kilobits().stream()
                                .mapToObj(rate -> BigDecimal.valueOf(rate / 100, 1))
                                .findFirst())
                .with("valid_s", link.validFor());
    }

    private static Fields row(TopologyEntry link) {
        return new Fields()
                .with("from", link.from())
                .with("to", link.to())
                .with("cost", displayedCost(link.cost()))
                .with("bandwidth_mbit", megabits(link.cost()))
                .with("ansn", link.ansn().value())
                .with("valid_s", link.validFor());
    }

    private static Fields row(NeighborEntry neighbor) {
        return new Fields()
                .with("address", neighbor.address())
                .with("symmetric", neighbor.symmetric())
                .with("willingness", neighbor.willingness().value())
                .with("mpr", neighbor.mpr())
                .with("mpr_selector", neighbor.mprSelector())
                .with("two_hop", neighbor.twoHop());
    }

    private static Fields row(Route route, DaemonState state) {
        return new Fields()
                .with("destination", route.destination())
                .with("next_hop", route.nextHop())
                .with("interface", state.nameOf(route.via()))
                .with("hops", route.hops())
                .with("cost", displayedCost(route.cost()))
                .with("bandwidth_mbit", megabits(route.cost()));
    }

    private <E> Supplier<Fields> table(List<E> entries, Comparator<E> order, Function<E, Fields> row) {
        return () -> new Fields()
                .with(toString(), new Rows<>(entries.stream().sorted(order).toList(), row));
    }

    static @Nullable BigDecimal megabits(Cost cost) {
        return cost.isFinite() && cost.kilobits() != Cost.UNMEASURED ? hundredths(cost.kilobits() / 1e3) : null;
    }

    public static @Nullable BigDecimal displayedCost(Cost cost) {
        return cost.isFinite() ? hundredths(cost.hops()) : null;
    }

    static @Nullable BigDecimal hundredths(double value) {
        return Double.isNaN(value) ? null : BigDecimal.valueOf(Math.round(value * 100), 2);
    }

    @Override
    public String toString() {
        return Fields.nameOf(this);
    }
}
