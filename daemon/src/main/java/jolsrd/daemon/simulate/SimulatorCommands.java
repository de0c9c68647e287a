package jolsrd.daemon.simulate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.Node;
import jolsrd.sim.field.Place;
import jolsrd.sim.play.Playground;

/** The commands of the interactive simulator, which docs/simulator.md lists. A refused command changes nothing. */
final class SimulatorCommands {
    private static final int MAX_NODES = 2000;
    private static final int MAX_LINKS = 20_000;
    private static final int MAX_METRES = 10_000_000;

    private final Configuration settings;
    private SimulatedMeshView meshView;
    private int meshReplacements;
    private double speed = 1;
    private boolean playing = true;

    SimulatorCommands(Configuration settings, Optional<TopologyFile> file, long seed) {
        this.settings = settings;
        meshView = file.map(each -> SimulatedMeshView.loaded(each, settings, seed))
                .orElseGet(() -> SimulatedMeshView.generated(new Playground.Field(30, 1000, 250, 0), settings, seed));
    }

    SimulatedMeshView meshView() {
        return meshView;
    }

    double effectiveSpeed() {
        return playing ? speed : 0;
    }

    void pause() {
        playing = false;
    }

    void execute(JsonValue command) {
        Playground playground = meshView.playground();
        JsonValue verb = command.get("do");
        switch (verb.text()) {
            case "play" -> playing = true;
            case "pause" -> pause();
            case "speed" -> speed = command.get("factor").number(0, 100);
            case "move" -> playground.move(node(command), place(command));
            case "add" -> {
                requireWithinLimits(playground.nodes().size() + 1, 0);
                playground.add(meshView.settings().parameters(), place(command));
            }
            case "remove" -> playground.remove(node(command));
            case "uplink" ->
                playground.switchUplink(node(command), command.get("on").asBoolean());
            case "arrange" ->
                playground.arrange(command.get("places").items().stream()
                        .collect(Collectors.toMap(this::node, SimulatorCommands::place, (first, later) -> later)));
            case "generate" -> replace(generated(command));
            case "load" -> replace(loaded(command));
            default -> throw verb.error("names no command");
        }
    }

    private SimulatedMeshView generated(JsonValue command) {
        Playground.Field field = new Playground.Field(
                (int) command.get("nodes").number(1, MAX_NODES),
                command.get("side").number(1, MAX_METRES),
                command.get("range").number(1, MAX_METRES),
                command.get("movement").number(0, 1000));
        double inRange = Math.min(1, Math.PI * Math.pow(field.range() / field.side(), 2));
        requireWithinLimits(field.nodes(), inRange * field.nodes() * field.nodes() / 2);
        return SimulatedMeshView.generated(field, settings(command), seed(command));
    }

    private SimulatedMeshView loaded(JsonValue command) {
        TopologyFile file = TopologyFile.parse(
                command.get("name").text(), command.get("text").text(), settings(command));
        requireWithinLimits(file.ids().size(), file.topology().links().size());
        return SimulatedMeshView.loaded(file, settings(command), seed(command));
    }

    private static void requireWithinLimits(int nodes, double links) {
        if (nodes > MAX_NODES || links > MAX_LINKS) {
            throw new OperatorError("that is %d nodes and about %d links; there is room for %d and %d"
                    .formatted(nodes, Math.round(links), MAX_NODES, MAX_LINKS));
        }
    }

    private void replace(SimulatedMeshView next) {
        meshView = next;
        meshReplacements++;
    }

    private Node node(JsonValue command) {
        return meshView.node(command.get("node").text());
    }

    private static Place place(JsonValue command) {
        return new Place(
                command.get("x").number(-MAX_METRES, MAX_METRES),
                command.get("y").number(-MAX_METRES, MAX_METRES));
    }

    private static long seed(JsonValue command) {
        return command.find("seed")
                .map(seed -> (long) seed.number(0, Integer.MAX_VALUE))
                .orElse(1L);
    }

    private Configuration settings(JsonValue command) {
        Configuration changed = settings;
        for (JsonValue assignment : command.find("set").map(JsonValue::items).orElse(List.of())) {
            changed = changed.with(assignment.text());
        }
        return changed.validated("settings");
    }

    Fields status() {
        Playground playground = meshView.playground();
        return new Fields()
                .with("run", meshReplacements)
                .with("time_s", playground.age())
                .with("playing", playing)
                .with("speed", speed)
                .with("range", playground.range())
                .with(
                        "samples",
                        playground.samples().stream()
                                .map(each -> new Fields()
                                        .with("time_s", each.time())
                                        .with("sent", Math.round(each.sent()))
                                        .with("processed", Math.round(each.processed()))
                                        .with(
                                                "baseline_sent",
                                                Math.round(each.baseline().sent()))
                                        .with(
                                                "baseline_processed",
                                                Math.round(each.baseline().processed())))
                                .toList());
    }
}
