package jolsrd.daemon.setup;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.RadioMode;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.radio.RadioFaults;

/** Picks the radio for the mesh, and refuses one that could not join it. */
final class RadioChooser {
    private RadioChooser() {}

    /** {@code mode} is empty if the mesh is new and may use whichever mode the radio has. */
    static FoundRadio choose(
            List<FoundRadio> all, Optional<String> named, Optional<RadioMode> mode, Questions questions)
            throws IOException {
        if (all.isEmpty()) {
            throw new OperatorError("this machine has no Wi-Fi interface; plug in an adapter, or to route over a cable "
                    + "set 'interfaces' in " + ConfigurationFile.DEFAULT);
        }
        // A radio that is connected to a network is probably the machine's way to the Internet.
        List<FoundRadio> bestFirst = all.stream()
                .sorted(Comparator.comparing(
                                (FoundRadio each) -> obstacleOf(each, mode).isPresent())
                        .thenComparing(FoundRadio::connected)
                        .thenComparing(FoundRadio::name))
                .toList();
        List<String> names = bestFirst.stream().map(FoundRadio::name).toList();
        String name = named.isPresent() || names.size() == 1
                ? named.orElse(names.get(0))
                : questions.ask("Which radio should the mesh take (" + String.join(", ", names) + ")?", names.get(0));
        if (!names.contains(name)) {
            throw new OperatorError(
                    name + " is not a Wi-Fi interface of this machine, which has " + String.join(", ", names));
        }
        FoundRadio chosen = bestFirst.get(names.indexOf(name));
        obstacleOf(chosen, mode).ifPresent(obstacle -> {
            throw new OperatorError(name + ": " + obstacle);
        });
        return chosen;
    }

    private static Optional<String> obstacleOf(FoundRadio radio, Optional<RadioMode> mode) {
        if (!radio.name().matches("\\w[\\w.-]*")) {
            // The name goes into the files of three other programs, and each has its own special characters.
            return Optional.of("its name has unusual characters; rename it with 'ip link set'");
        } else if (radio.modes().isEmpty()) {
            return Optional.of("its driver has neither the ad-hoc mode nor 802.11s; use another adapter");
        }
        return mode.flatMap(wanted -> RadioFaults.missingMode(wanted, radio.modes()))
                .or(() -> radio.obstacles().stream().findFirst());
    }
}
