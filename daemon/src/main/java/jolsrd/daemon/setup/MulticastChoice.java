package jolsrd.daemon.setup;

import java.io.IOException;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.config.MulticastPreset;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;

/** Turns the names of programs, such as "mdns,atak", into the multicast groups that they use. */
public final class MulticastChoice {
    private static final String NONE = "none";
    private static final String NAMES =
            Stream.of(MulticastPreset.values()).map(Fields::nameOf).collect(Collectors.joining(", "));

    private MulticastChoice() {}

    static String askForGroups(Questions questions) throws IOException {
        return groupsOf(
                questions.ask("Which programs should find each other across the mesh (any of " + NAMES + ")?", NONE));
    }

    /** Returns the value for {@code multicast.groups}. */
    public static String groupsOf(String names) {
        return Stream.of(names.toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
                .filter(name -> !name.isEmpty() && !name.equals(NONE))
                .flatMap(name -> presetNamed(name).groups().stream())
                .collect(Collectors.joining(","));
    }

    private static MulticastPreset presetNamed(String name) {
        return Stream.of(MulticastPreset.values())
                .filter(preset -> Fields.nameOf(preset).equals(name))
                .findFirst()
                .orElseThrow(() -> new OperatorError("multicast: '" + name + "' is not one of " + NAMES + " or " + NONE
                        + "; for other programs, use --set multicast.groups=ADDRESS"));
    }
}
