package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import jolsrd.daemon.error.OperatorError;
import jolsrd.kernel.Programs;

/** Runs the host's own tools, such as systemctl. */
interface Commands {
    /** What a command printed on both of its outputs, and whether it succeeded. */
    record Result(boolean succeeded, String output) {}

    /** Runs a command. One that is not installed counts as having failed. */
    Result attempt(String... command) throws IOException;

    default void run(String... command) throws IOException {
        Result result = attempt(command);
        if (!result.succeeded()) {
            throw new OperatorError("'" + String.join(" ", command) + "' failed: "
                    + result.output().strip());
        }
    }

    default boolean isActive(String unit) throws IOException {
        return attempt("systemctl", "is-active", unit).succeeded();
    }

    static Result execute(String... command) throws IOException {
        Optional<Path> program = Programs.find(command[0]);
        if (program.isEmpty()) {
            return new Result(false, command[0] + " is not installed");
        }
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.command().set(0, program.get().toString());
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.onExit().join().exitValue() == 0, output);
    }
}
