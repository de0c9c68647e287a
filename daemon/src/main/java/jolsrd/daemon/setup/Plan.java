package jolsrd.daemon.setup;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Changes to the machine, which the operator reads before any of them is made. */
public final class Plan {
    interface Action {
        void run() throws IOException;
    }

    private final List<String> descriptions = new ArrayList<>();
    private final List<Action> actions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Adds a change. Its description is a sentence in the imperative. */
    void add(String description, Action action) {
        descriptions.add(description);
        actions.add(action);
    }

    /** Adds a step that the operator need not read about, such as keeping the record for an undo. */
    void addUnlisted(Action action) {
        actions.add(action);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    public String text() {
        return Stream.of(
                        Stream.of("These changes will be made:"),
                        descriptions.stream().map(each -> "- " + each),
                        warnings.stream().map(each -> "Warning: " + each))
                .flatMap(lines -> lines)
                // The cell's name may come from a stranger's invitation.
                .map(line -> line.replaceAll("\\p{Cc}", "?") + "\n")
                .collect(Collectors.joining());
    }

    public void carryOut() throws IOException {
        for (Action action : actions) {
            action.run();
        }
    }
}
