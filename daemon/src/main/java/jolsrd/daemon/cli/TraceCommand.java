package jolsrd.daemon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.trace.TraceRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "trace", description = "Follows the running daemon: its messages, and why links and routes change.")
final class TraceCommand extends PrintingCommand {
    @Option(
            names = "--kind",
            paramLabel = "KIND",
            split = ",",
            description = "Only these of sent, received, dropped, link, relay and route.")
    private List<String> kinds = new ArrayList<>();

    @Option(
            names = "--node",
            paramLabel = "NODE",
            split = ",",
            description = "Only what concerns these nodes, given by name or address.")
    private List<String> nodes = new ArrayList<>();

    @Option(names = "--json", description = "Prints one JSON object on each line.")
    private boolean json;

    @Override
    String result() throws IOException {
        PrintWriter out = commandLine().getOut();
        ControlClient.follow(TraceRequest.of(json, kinds, nodes).toLine(), line -> {
            out.println(line);
            return !out.checkError(); // Stop when the reader of a pipe, such as head, has closed it.
        });
        return "";
    }
}
