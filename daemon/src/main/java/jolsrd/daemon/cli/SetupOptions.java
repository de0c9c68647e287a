package jolsrd.daemon.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Signals;
import jolsrd.daemon.setup.Choices;
import jolsrd.daemon.setup.Plan;
import jolsrd.daemon.setup.Questions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code setup} and {@code join} share, and the showing, asking and doing that follows from them. */
final class SetupOptions {
    @Option(
            names = {"-y", "--yes"},
            description = "Asks nothing, and takes the suggested answer where no option gives one.")
    private boolean yes;

    @Option(names = "--interface", paramLabel = "NAME", description = "The radio (default: one that is not in use).")
    private @Nullable String radio;

    @Option(names = "--name", paramLabel = "NAME", description = "This node's name in the mesh (default: the host's).")
    private @Nullable String name;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Writes any other setting.")
    private List<String> overrides = new ArrayList<>();

    Choices choices() {
        return new Choices(Optional.ofNullable(radio), Map.of(), overrides).with(NameSettings.NAME, name);
    }

    void askNothing() {
        yes = true;
    }

    Questions questions() {
        return yes ? Questions.ACCEPTING_SUGGESTIONS : new Terminal();
    }

    void showAskAndCarryOut(Plan plan, PrintWriter out) {
        out.append(plan.text()).flush();
        if (!yes && !new Terminal().confirms()) {
            throw new OperatorError("nothing was changed");
        }
        // A login over the radio ends half way through, and must not take this process or its children with it.
        Signals.ignoreHangUp();
        plan.carryOut();
    }
}
