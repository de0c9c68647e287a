package jolsrd.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints its result. */
abstract class PrintingCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    abstract String result() throws IOException;

    @Override
    public final Integer call() throws IOException {
        commandLine().getOut().append(result()).flush();
        return status();
    }

    int status() {
        return 0;
    }

    final CommandLine commandLine() {
        return requireNonNull(spec).commandLine();
    }
}
