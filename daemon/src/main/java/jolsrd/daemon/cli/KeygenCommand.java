package jolsrd.daemon.cli;

import java.io.IOException;
import java.nio.file.Path;
import jolsrd.daemon.config.KeyFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "keygen",
        description = "Prints a new mesh key. The output is a valid key file, and may be appended to one.")
final class KeygenCommand extends PrintingCommand {
    @Override
    String result() {
        makeOutputPrivate(commandLine());
        return KeyFile.generate();
    }

    /** If the output is redirected to a file, the shell has probably created that file readable by all users. */
    static void makeOutputPrivate(CommandLine command) {
        try {
            KeyFile.makePrivate(Path.of("/proc/self/fd/1"));
        } catch (IOException e) {
            command.getErr().println("jolsrd: cannot keep other users from the output; use chmod 640 on it");
        }
    }
}
