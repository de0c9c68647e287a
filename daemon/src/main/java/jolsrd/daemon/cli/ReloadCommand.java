package jolsrd.daemon.cli;

import java.io.IOException;
import jolsrd.daemon.control.ControlClient;
import jolsrd.daemon.run.Daemon;
import picocli.CommandLine.Command;

@Command(name = "reload", description = "Makes the running daemon read its settings again. SIGHUP does the same.")
final class ReloadCommand extends PrintingCommand {
    @Override
    String result() throws IOException {
        return ControlClient.ask(Daemon.RELOAD);
    }
}
