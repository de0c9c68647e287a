package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;

/** Turns OpenWrt's /etc/config/olsrd into the statements that OpenWrt's init script writes for olsrd. */
final class UciOlsrd {
    /** The options that hold several values if they are not written as lists, with the words in each value. */
    private static final Map<String, Integer> WORDS_PER_ITEM =
            Map.of("Ping", 1, "name", 1, "HNA", 2, "hosts", 2, "LinkQualityMult", 2);

    /** OpenWrt writes these plugin parameters first, in this order. For dyn_gw the order matters. */
    private static final List<String> FIRST_PARAMETERS = List.of("Ping", "HNA");

    private static final int MAX_SPEED = 20;
    private static final int USUAL_SPEED = 6;

    private final String file;
    private final UciHost host;
    private final Report report;

    UciOlsrd(String file, UciHost host, Report report) {
        this.file = file;
        this.host = host;
        this.report = report;
    }

    List<Statement> statements(List<UciFile.Section> sections) {
        List<Statement> globals = new ArrayList<>();
        List<Statement> blocks = new ArrayList<>();
        boolean hasGlobals = false;
        for (UciFile.Section section : sections) {
            Statement heading = Statement.of(section.line(), "config", section.type());
            if (section.isOn("ignore") && !section.type().equals("InterfaceDefaults")) {
                report.harmless(heading, "it has 'ignore'");
                continue;
            }
            switch (section.type()) {
                case "olsrd" -> {
                    refuseOtherFile(section);
                    if (hasGlobals) {
                        report.harmless(heading, "OpenWrt uses only the first");
                    } else {
                        globals.addAll(options(section));
                    }
                    hasGlobals = true;
                }
                case "Hna4" -> blocks.add(network(section, "netmask"));
                case "Hna6" -> blocks.add(network(section, "prefix"));
                case "LoadPlugin" -> blocks.add(plugin(section));
                case "Interface" -> blocks.add(block(section, devices(section), options(section, "interface")));
                case "InterfaceDefaults", "IpcConnect" -> blocks.add(block(section, List.of(), options(section)));
                case "procd" -> report.harmless(heading);
                default -> report.loss(heading, Consequence.UNKNOWN);
            }
        }
        // OpenWrt has a second file for the olsrd that routes IPv6.
        if (file.matches("(?s)(.*/)?olsrd6")) {
            globals.add(0, Statement.implied("IpVersion", "6"));
        }
        globals.addAll(blocks);
        return globals;
    }

    private void refuseOtherFile(UciFile.Section section) {
        section.value("config_file").ifPresent(other -> {
            throw new OperatorError(file + ":" + section.line() + ": with config_file olsrd uses nothing else in this "
                    + "UCI file; import " + other.replaceAll("\\p{Cc}", " ") + " instead");
        });
    }

    private static Statement block(UciFile.Section section, List<String> values, List<Statement> block) {
        return new Statement(section.line(), section.type(), values, block);
    }

    private static Statement network(UciFile.Section section, String length) {
        List<Statement> block = new ArrayList<>(options(section, "netaddr", length));
        block.add(Statement.of(
                section.line(),
                section.type(),
                section.value("netaddr").orElse(""),
                section.value(length).orElse("")));
        return block(section, List.of(), block);
    }

    private List<String> devices(UciFile.Section section) {
        List<String> devices = new ArrayList<>();
        for (UciFile.Entry entry : section.entries()) {
            for (String network : entry.name().equals("interface") ? UciFile.words(entry.value()) : List.<String>of()) {
                Optional<String> device = host.deviceOf(network);
                devices.add(device.orElse(network));
                if (device.isEmpty()) {
                    report.loss(
                            Statement.of(entry.line(), "interface", network),
                            Consequence.cutOff("In UCI this names a network, and no 'network' file beside this one "
                                    + "tells its device. Put the device's name in its place in the settings, or "
                                    + "import /var/etc/olsrd.conf from the running node."));
                }
            }
        }
        return devices;
    }

    /** Returns a section's options as statements, except for those named. */
    private static List<Statement> options(UciFile.Section section, String... except) {
        List<Statement> statements = new ArrayList<>();
        List<Statement> fromSpeed = new ArrayList<>();
        for (UciFile.Entry entry : items(section, except)) {
            if (entry.name().equals("speed") && section.type().startsWith("Interface")) {
                fromSpeed.addAll(timersOfSpeed(entry));
            } else {
                statements.add(new Statement(entry.line(), entry.name(), UciFile.words(entry.value()), List.of()));
            }
        }
        // These come last, because they replace the timers that the section states.
        statements.addAll(fromSpeed);
        return statements;
    }

    /** OpenWrt's "speed", from 1 to 20, stands for all eight timers. */
    private static List<Statement> timersOfSpeed(UciFile.Entry entry) {
        int given = entry.value().matches("[0-9]{1,2}") ? Integer.parseInt(entry.value()) : 0;
        int speed = given >= 1 && given <= MAX_SPEED ? given : USUAL_SPEED;
        return Stream.of(
                        Map.entry("HelloInterval", speed / 2 + 1),
                        Map.entry("HelloValidityTime", speed * 25),
                        Map.entry("TcInterval", Math.max(1, speed / 2)),
                        Map.entry("TcValidityTime", speed * 100),
                        Map.entry("MidInterval", speed * 5),
                        Map.entry("MidValidityTime", speed * 100),
                        Map.entry("HnaInterval", speed * 2),
                        Map.entry("HnaValidityTime", speed * 25))
                .map(timer -> Statement.of(entry.line(), timer.getKey(), timer.getValue() + ".0"))
                .toList();
    }

    /** Returns the entries that have a value, with one for each item of an option that holds several. */
    private static List<UciFile.Entry> items(UciFile.Section section, String... except) {
        List<UciFile.Entry> items = new ArrayList<>();
        for (UciFile.Entry entry : section.entries()) {
            List<String> words = UciFile.words(entry.value());
            if (words.isEmpty()
                    || entry.name().equals("ignore")
                    || List.of(except).contains(entry.name())) {
                continue;
            }
            Integer size = WORDS_PER_ITEM.get(entry.name());
            if (size == null || entry.isList()) {
                items.add(entry);
                continue;
            }
            for (int i = 0; i < words.size(); i += size) {
                String item = String.join(" ", words.subList(i, Math.min(words.size(), i + size)));
                items.add(new UciFile.Entry(entry.line(), entry.name(), item, true));
            }
        }
        return items;
    }

    private Statement plugin(UciFile.Section section) {
        String library = section.value("library").orElse("");
        List<Statement> parameters = items(section, "library").stream()
                .sorted(Comparator.comparingInt(entry -> FIRST_PARAMETERS.contains(entry.name())
                        ? FIRST_PARAMETERS.indexOf(entry.name())
                        : FIRST_PARAMETERS.size()))
                .map(UciOlsrd::parameter)
                .collect(Collectors.toCollection(ArrayList::new));
        if (library.startsWith("olsrd_nameservice")) {
            if (section.value("name").isEmpty()) {
                parameters.add(Statement.implied("PlParam", "name", host.name().orElse("$HOSTNAME")));
            }
            List<String> position = host.position();
            if (!position.isEmpty()
                    && section.value("lat")
                            .or(() -> section.value("latlon_infile"))
                            .isEmpty()) {
                parameters.add(0, Statement.implied("PlParam", "lat", position.get(0)));
                parameters.add(0, Statement.implied("PlParam", "lon", position.get(1)));
            }
        }
        return block(section, List.of(library), parameters);
    }

    /** UCI's names cannot hold a hyphen or an address, so they have an underscore, or are an item of "hosts". */
    private static Statement parameter(UciFile.Entry entry) {
        if (entry.name().equals("hosts")) {
            String[] halves = entry.value().strip().split("\\s+", 2);
            return Statement.of(entry.line(), "PlParam", halves[0], halves.length == 2 ? halves[1] : "");
        }
        return Statement.of(entry.line(), "PlParam", entry.name().replace('_', '-'), entry.value());
    }
}
