package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;

/** Changes to the machine, which the operator reads before any of them is made. */
public final class Plan {
    interface Action {
        void run() throws IOException;
    }

    private final List<String> descriptions = new ArrayList<>();
    private final List<Action> actions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private Optional<Action> rollback = Optional.empty();

    /** Adds a change. Its description is a sentence in the imperative. */
    void add(String description, Action action) {
        descriptions.add(description);
        actions.add(action);
    }

    /** Adds a step that the operator need not read about, such as keeping the record for an undo. */
    void addUnlisted(Action action) {
        actions.add(action);
    }

    /** Sets what is done if a change fails. */
    void rollBackWith(Action action) {
        rollback = Optional.of(action);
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

    public void carryOut() {
        Optional<String> failure = failureOf(() -> {
            for (Action action : actions) {
                action.run();
            }
        });
        if (failure.isPresent()) {
            boolean isRolledBack =
                    rollback.isPresent() && failureOf(rollback.get()).isEmpty();
            throw new OperatorError(failure.get()
                    + (isRolledBack
                            ? ". The machine is as it was before"
                            : ". Only some changes were made; run the command again, or 'sudo jolsrd setup --undo'"));
        }
    }

    /** Runs an action, and returns the reason if it fails. */
    static Optional<String> failureOf(Action action) {
        try {
            action.run();
            return Optional.empty();
        } catch (OperatorError e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (FileSystemException e) {
            return Optional.of(e.getFile() + ": " + OperatorError.reason(e));
        } catch (IOException e) {
            return Optional.of(OperatorError.reason(e));
        }
    }
}
