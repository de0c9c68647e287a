package jolsrd.daemon.simulate;

import static jolsrd.daemon.text.Nouns.count;

import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.report.Tables;
import jolsrd.daemon.text.Durations;
import jolsrd.sim.ChannelModel;
import jolsrd.sim.scenario.Simulation;
import jolsrd.sim.scenario.Traffic;

/** The results of a simulation of one topology. */
public record SimulationReport(TopologyFile file, Simulation simulation, Duration duration, long seed) {
    static String describe(ChannelModel model) {
        return switch (model) {
            case LINKS -> "simulated links with loss, delay and capacity, but no 802.11 contention";
            case SHARED -> "one simulated 802.11g channel with contention, collisions and fading";
        };
    }

    public String json() {
        Traffic traffic = simulation.traffic();
        Simulation.Pairs pairs = simulation.pairs();
        Fields messages = new Fields();
        traffic.messages().forEach(messages::with);
        return Json.of(new Fields()
                .with("model", describe(simulation.model()))
                .with("duration_s", duration)
                .with("seed", seed)
                .with(
                        "pairs",
                        new Fields()
                                .with("connected", pairs.connected())
                                .with("routed", pairs.routed())
                                .with("looping", pairs.looping()))
                .with(
                        "control",
                        new Fields()
                                .with("packets", traffic.packets())
                                .with("bytes", traffic.bytes())
                                .with("messages", messages))
                .with(
                        "nodes",
                        IntStream.range(0, file.ids().size())
                                .mapToObj(this::node)
                                .toList()));
    }

    private Fields node(int node) {
        Fields routes = new Fields();
        for (int other = 0; other < file.ids().size(); other++) {
            String destination = file.ids().get(other).toString();
            simulation
                    .nextHop(node, other)
                    .ifPresent(next -> routes.with(destination, file.ids().get(next)));
        }
        return new Fields()
                .with("id", file.ids().get(node))
                .with(
                        "relays",
                        simulation.relaysOf(node).stream().map(file.ids()::get).toList())
                .with("routes", routes);
    }

    public String summary() {
        int nodes = file.ids().size();
        Traffic traffic = simulation.traffic();
        Simulation.Pairs pairs = simulation.pairs();
        long relays = IntStream.range(0, nodes)
                .boxed()
                .flatMap(node -> simulation.relaysOf(node).stream())
                .distinct()
                .count();
        double perNode = traffic.bytes() * 1000.0 / duration.toMillis() / Math.max(1, nodes);
        return Tables.of(new Fields()
                .with(
                        "mesh",
                        count(nodes, "node") + ", "
                                + count(file.topology().links().size(), "link"))
                .with("run", Durations.format(duration) + ", seed " + seed)
                .with(
                        "routed",
                        pairs.routed() + " of the " + pairs.connected() + " ordered pairs that usable links connect")
                .with("looping", count(pairs.looping(), "pair"))
                .with("mean_path", String.format(Locale.ROOT, "%.2f hops", pairs.meanHops()))
                .with("relays", count(relays, "node"))
                .with(
                        "control",
                        String.format(
                                Locale.ROOT,
                                "%d packets, %d bytes (%.1f for each node and second)",
                                traffic.packets(),
                                traffic.bytes(),
                                perNode))
                .with(
                        "messages",
                        traffic.messages().entrySet().stream()
                                .map(each -> each.getValue() + " " + each.getKey())
                                .collect(Collectors.joining(", ")))
                .with("model", describe(simulation.model())));
    }
}
