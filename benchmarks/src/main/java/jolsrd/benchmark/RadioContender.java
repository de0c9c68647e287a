package jolsrd.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.daemon.lab.Machine;
import jolsrd.kernel.Programs;

/**
 * What runs on the nodes of a radio run.
 *
 * @param daemons the nodes take these in turn
 */
record RadioContender(String name, List<Contender> daemons, boolean isIpv6, int broadcastMegabits) {
    /** No daemon can set the rate of a TAP device, so the channel reads this setting in its place. */
    private static final String RATE = "radio.broadcast-rate=";

    /** Takes a kind, and for jolsrd optionally a colon and settings with commas between them. */
    static RadioContender parse(String name) {
        String[] parts = name.split(":", 2);
        List<String> settings = parts.length == 1 ? List.of() : List.of(parts[1].split(",", -1));
        Contender jolsrd = new Contender.Jolsrd(settings);
        List<Contender> daemons = switch (parts[0]) {
            case "jolsrd", "ipv6" -> List.of(jolsrd);
            case "olsrd" -> List.of(olsrd());
            case "mixed" -> List.of(jolsrd, olsrd());
            case "babeld" -> List.of(new Contender.Babeld(found(Programs.find("babeld"), "babeld is not installed")));
            default -> throw new IllegalArgumentException("the kinds are jolsrd, ipv6, olsrd, mixed and babeld");
        };
        int megabits = settings.stream()
                .filter(setting -> setting.startsWith(RATE))
                .mapToInt(setting -> Integer.parseInt(setting.substring(RATE.length())))
                .findFirst()
                .orElse(1);
        return new RadioContender(name, daemons, parts[0].equals("ipv6"), megabits);
    }

    private static Contender olsrd() {
        return new Contender.Olsrd(found(Peers.olsrd(), "set OLSRD to olsrd's binary"));
    }

    private static Path found(Optional<Path> program, String otherwise) {
        return program.orElseThrow(() -> new IllegalArgumentException(otherwise));
    }

    boolean routesByPosition() {
        return daemons.get(0) instanceof Contender.Jolsrd jolsrd
                && jolsrd.settings().contains("protocol=geo");
    }

    /** {@code ownSettings} are for this node alone, if it runs jolsrd. */
    void start(int node, Machine machine, List<String> ownSettings) throws IOException {
        Contender daemon = daemons.get(node % daemons.size());
        if (daemon instanceof Contender.Jolsrd jolsrd) {
            daemon = new Contender.Jolsrd(Stream.concat(jolsrd.settings().stream(), ownSettings.stream())
                    .toList());
        }
        daemon.start(machine, daemons.size() > 1);
    }
}
