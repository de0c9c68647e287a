package jolsrd.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.lab.Machine;
import jolsrd.kernel.Programs;

/**
 * The routing daemons that a {@link RadioRun} measures on ns-3's simulated radios.
 *
 * @param daemons node n runs the daemon whose index is n modulo their number
 * @param sendsPositions whether the nodes send {@link PositionTraffic} besides the calls
 */
record RadioContender(
        String name, List<Contender> daemons, boolean isIpv6, int broadcastMegabits, boolean sendsPositions) {
    /** The nodes' radios are TAP devices, which have no bit rate, so this setting is passed to the ns-3 channel. */
    private static final String RATE_SETTING = "radio.broadcast-rate=";

    private static final List<Integer> CHANNEL_RATES = List.of(1, 6, 9, 12, 18, 24, 36, 48, 54);

    /** This is below jolsrd's default, because a Raspberry Pi may broadcast at 1 Mbit/s whatever it is asked. */
    private static final int DEFAULT_RATE = 1;

    /**
     * Parses KIND[:KEY=VALUE,...], such as {@code jolsrd:protocol=geo}. The kind {@code ipv6} is jolsrd over IPv6, and
     * {@code mixed} alternates jolsrd and olsrd.
     */
    static RadioContender parse(String name) {
        String[] parts = name.split(":", 2);
        List<String> settings = parts.length == 1 ? List.of() : List.of(parts[1].split(",", -1));
        Contender jolsrd = new Contender.Jolsrd(settings);
        List<Contender> daemons = switch (parts[0]) {
            case "jolsrd", "ipv6" -> List.of(jolsrd);
            case "olsrd" -> List.of(olsrd());
            case "mixed" -> List.of(jolsrd, olsrd());
            case "babeld" ->
                List.of(new Contender.Babeld(required(Programs.find("babeld"), "babeld is not installed")));
            default -> throw new IllegalArgumentException("the kinds are jolsrd, ipv6, olsrd, mixed and babeld");
        };
        int megabits = settings.stream()
                .filter(setting -> setting.startsWith(RATE_SETTING))
                .mapToInt(setting -> Integer.parseInt(setting.substring(RATE_SETTING.length())))
                .findFirst()
                .orElse(DEFAULT_RATE);
        if (!CHANNEL_RATES.contains(megabits)) {
            throw new IllegalArgumentException("the channel's broadcast rates are " + CHANNEL_RATES);
        } else if (!daemons.contains(jolsrd) && !settings.stream().allMatch(each -> each.startsWith(RATE_SETTING))) {
            throw new IllegalArgumentException(parts[0] + " takes no setting but the broadcast rate");
        }
        return new RadioContender(name, daemons, parts[0].equals("ipv6"), megabits, false);
    }

    RadioContender withPositions() {
        return new RadioContender(name + " with positions", daemons, isIpv6, broadcastMegabits, true);
    }

    private static Contender olsrd() {
        return new Contender.Olsrd(required(OtherDaemons.findOlsrd(), "set OLSRD to olsrd's binary"));
    }

    private static Path required(Optional<Path> program, String otherwise) {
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
            List<String> settings = new ArrayList<>(jolsrd.settings());
            settings.addAll(ownSettings);
            if (sendsPositions) {
                settings.add("multicast.groups=" + PositionTraffic.group(isIpv6));
            }
            daemon = new Contender.Jolsrd(settings);
        }
        boolean isBesideOlsrd = daemons.size() > 1;
        daemon.start(machine, isBesideOlsrd);
    }
}
