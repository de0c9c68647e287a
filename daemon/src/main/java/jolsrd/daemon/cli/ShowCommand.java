package jolsrd.daemon.cli;

import java.io.IOException;
import java.util.Iterator;
import java.util.stream.Stream;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.show.ShowRequest;
import jolsrd.daemon.show.View;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Asks the running daemon.")
final class ShowCommand extends PrintingCommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "WHAT",
            completionCandidates = ViewNames.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: status).")
    private String view = View.STATUS.toString();

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "ADDRESS",
            description = "For path: the address or the name of where it leads.")
    private String address = "";

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Option(names = "--dot", description = "Prints the topology for Graphviz.")
    private boolean dot;

    static final class ViewNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(View.values()).map(View::toString).iterator();
        }
    }

    @Override
    String result() throws IOException {
        if (json && dot) {
            throw new ParameterException(commandLine(), "give --json or --dot, not both");
        }
        ShowRequest.Format format =
                json ? ShowRequest.Format.JSON : dot ? ShowRequest.Format.DOT : ShowRequest.Format.TEXT;
        return ControlClient.ask(new ShowRequest(View.named(view), format, address).toLine());
    }
}
