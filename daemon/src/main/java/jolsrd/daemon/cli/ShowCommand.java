package jolsrd.daemon.cli;

import java.io.IOException;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.show.ShowRequest;
import jolsrd.daemon.show.View;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Asks the running daemon.")
final class ShowCommand extends Printing {
    @Parameters(
            arity = "0..1",
            paramLabel = "WHAT",
            description = "status (the default), links, neighbors, topology, routes, gateways, aliases, problems, "
                    + "limits, uplink, weights, clusters, sinks or measurements.")
    private String view = View.STATUS.toString();

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Override
    String result() throws IOException {
        return ControlClient.ask(new ShowRequest(View.named(view), json).line());
    }
}
