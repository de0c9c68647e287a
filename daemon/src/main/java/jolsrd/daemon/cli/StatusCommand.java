package jolsrd.daemon.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.doctor.DaemonFindings;
import jolsrd.daemon.doctor.Finding;
import jolsrd.daemon.show.Overview;
import picocli.CommandLine.Command;

@Command(name = "status", description = "Sums up the node: its neighbors, its way to the Internet, and what is wrong.")
final class StatusCommand extends PrintingCommand {
    private static final int MOST_PROBLEMS_LISTED = 4;

    @Override
    String result() throws IOException {
        String overview = ControlClient.ask(Overview.REQUEST);
        List<Finding> problems =
                DaemonFindings.parse(ControlClient.ask(DaemonFindings.REQUEST)).all();
        String verdict = problems.isEmpty()
                ? "The daemon knows of no problem. 'sudo jolsrd doctor' also examines the host."
                : "'sudo jolsrd doctor' lists every problem, and also examines the host.";
        return overview + "\n"
                + problems.stream()
                        .limit(MOST_PROBLEMS_LISTED)
                        .map(each -> each.subject() + ": " + each.advice() + "\n")
                        .collect(Collectors.joining())
                + verdict + "\n";
    }
}
