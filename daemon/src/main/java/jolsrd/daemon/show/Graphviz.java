package jolsrd.daemon.show;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Report;
import jolsrd.message.Address;

/** Writes the mesh in Graphviz's DOT language. */
final class Graphviz {
    private Graphviz() {}

    /** One graph, with a part for each address family. */
    static Supplier<Report> capture(DaemonState state) {
        List<Supplier<MeshGraph>> graphs = state.routers().stream()
                .map(router -> GraphView.capture(
                        state, Optional.of(router.mainAddress().family())))
                .toList();
        return () -> out -> {
            out.write("graph mesh {\n  overlap=false\n");
            for (Supplier<MeshGraph> graph : graphs) {
                write(graph.get(), out);
            }
            out.write("}\n");
        };
    }

    private static void write(MeshGraph graph, Writer out) throws IOException {
        for (Map.Entry<Address, Fields> node : graph.nodes().entrySet()) {
            Fields properties = node.getValue();
            out.write("  \"%s\" [shape=%s, peripheries=%d, style=%s]\n"
                    .formatted(
                            node.getKey(),
                            properties.find("networks").isPresent() ? "box" : "ellipse",
                            properties.find("head").isPresent() ? 2 : 1,
                            graph.self().equals(Optional.of(node.getKey()))
                                    ? "filled"
                                    : properties.find("relay").isPresent() ? "bold" : "solid"));
        }
        for (MeshGraph.Link link : graph.links()) {
            out.write("  \"%s\" -- \"%s\" [label=\"%s\"%s]\n"
                    .formatted(
                            link.one(), link.other(), link.shownCost(), link.isInternetLink() ? ", style=dashed" : ""));
        }
    }
}
