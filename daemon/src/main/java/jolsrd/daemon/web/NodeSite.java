package jolsrd.daemon.web;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.show.GraphView;
import jolsrd.daemon.show.Metrics;
import jolsrd.daemon.show.NetJson;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.show.View;
import jolsrd.message.Family;

/** The pages and data about one node. docs/status-page.md lists the paths, and scripts rely on them. */
public final class NodeSite {
    private static final String SHOW = "/show/";

    private final Assets assets = new Assets();

    public Optional<Content> get(String path, Map<String, String> parameters, StateSource node)
            throws InterruptedException {
        if (path.startsWith(SHOW)) {
            View view = View.named(path.substring(SHOW.length()));
            return Optional.of(Content.json(view.read(node, parameters.getOrDefault("to", ""))));
        }
        Optional<Family> family = familyIn(parameters);
        return switch (path) {
            case "/metrics" -> Optional.of(Content.of("text/plain; version=0.0.4", node.read(Metrics::capture)));
            case "/netjson" ->
                Optional.of(Content.json(NetJson.graph(
                        node.read(state -> GraphView.capture(state, family)).get())));
            case "/netjson/routes" ->
                Optional.of(Content.json(node.read(NetJson::routes).get()));
            default -> assets.get(path);
        };
    }

    static Optional<Family> familyIn(Map<String, String> parameters) {
        return Optional.ofNullable(parameters.get("family")).map(NodeSite::family);
    }

    private static Family family(String name) {
        return Stream.of(Family.values())
                .filter(each -> Fields.nameOf(each).equals(name))
                .findFirst()
                .orElseThrow(() -> new OperatorError("family should be ipv4 or ipv6"));
    }
}
