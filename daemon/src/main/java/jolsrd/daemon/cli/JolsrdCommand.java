package jolsrd.daemon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.List;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Installation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top-level command. It lists the subcommands, and turns their failures into error messages. */
@Command(
        name = "jolsrd",
        description = "An OLSR (RFC 3626) routing daemon.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = JolsrdCommand.Version.class,
        subcommands = {
            SetupCommand.class,
            InviteCommand.class,
            JoinCommand.class,
            RunCommand.class,
            StatusCommand.class,
            ShowCommand.class,
            TraceCommand.class,
            ConfigCommand.class,
            ReloadCommand.class,
            KeygenCommand.class,
            DoctorCommand.class,
            RadioCommand.class,
            DemoCommand.class,
            SimCommand.class,
            CommandLine.HelpCommand.class
        })
public final class JolsrdCommand {
    private JolsrdCommand() {}

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"jolsrd " + Installation.version()};
        }
    }

    public static CommandLine commandLine() {
        return new CommandLine(new JolsrdCommand())
                // JSON and TOML are UTF-8, whatever the locale.
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, arguments) -> handleUsageError(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> handleFailure(failure, command));
    }

    private static int handleUsageError(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        if (command.getParseResult().originalArgs().isEmpty()) {
            command.usage(command.getErr());
            return CommandLine.ExitCode.USAGE;
        }
        List<String> suggestions =
                mistake instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        String hint = suggestions.isEmpty()
                ? "see '" + command.getCommandSpec().qualifiedName() + " --help'"
                : "did you mean '" + suggestions.get(0) + "'?";
        printError(
                command,
                String.valueOf(mistake.getMessage()).replaceAll("is not (a long|an int)$", "is not a whole number")
                        + "; " + hint);
        return CommandLine.ExitCode.USAGE;
    }

    private static int handleFailure(Exception failure, CommandLine command) throws Exception {
        if (failure instanceof OperatorError) {
            printError(command, String.valueOf(failure.getMessage()));
        } else if (failure instanceof FileSystemException onFile) {
            printError(command, onFile.getFile() + ": " + OperatorError.reason(onFile));
        } else if (failure instanceof IOException other) {
            printError(command, OperatorError.reason(other));
        } else {
            throw failure;
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    private static void printError(CommandLine command, String message) {
        command.getErr().println("jolsrd: " + message.replaceAll("\\p{Cntrl}", " "));
    }
}
