package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** Translates the options of Interface and InterfaceDefaults into the tables {@code [interface.NAME]}. */
final class InterfaceOptions {
    /** More than this would not fit into a settings file. */
    private static final int MAX_ENTRIES = 10_000;

    private static final Consequence OTHER_ADDRESS =
            Consequence.cutOff("The interface uses its first address, by which its neighbors may not know it.");
    private static final Consequence BROADCAST =
            Consequence.cutOff("The interface sends to all its neighbors, which its link may not allow.");

    private final OlsrdMode mode;
    private final Draft draft;
    private final Report report;

    InterfaceOptions(OlsrdMode mode, Draft draft, Report report) {
        this.mode = mode;
        this.draft = draft;
        this.report = report;
    }

    void translate(Options file) {
        List<Statement> blocks = file.takeAll("Interface");
        List<Statement> defaults = file.takeAll("InterfaceDefaults");
        List<InterfaceGroup> groups = new InterfaceBlocks(draft, report).translate(blocks, defaults);
        int count = groups.stream().mapToInt(group -> group.names().size()).sum();

        Set<Statement> used = new HashSet<>();
        Timers timers = new Timers(draft, report);
        List<Map<String, Option<?>>> tables = new ArrayList<>();
        for (InterfaceGroup group : groups) {
            used.addAll(group.effective());
            Options options = Options.of(group.effective(), report);
            Map<String, Option<?>> table = new LinkedHashMap<>();
            timers.read(options, group.names().size(), table);
            addresses(options, table);
            others(options, table, count);
            options.reportUnknown();
            if (mode.hasLinkQuality()) {
                new QualityFactors(mode, report).of(group).forEach((neighbor, factor) -> {
                    used.add(factor.source());
                    table.put("quality-factor." + neighbor, factor);
                });
            }
            tables.add(table);
        }
        timers.write();
        write(groups, tables, count);
        Stream.concat(blocks.stream(), defaults.stream())
                .flatMap(block -> block.block().stream())
                .filter(each -> !used.contains(each))
                .forEach(each -> report.harmless(each, "it changes no interface"));
    }

    private void addresses(Options options, Map<String, Option<?>> table) {
        Address any = mode.anyAddress();
        if (mode.family() == Family.IPV4) {
            options.ignore("IPv6Src", "IPv6Multicast");
            Option<Address> address = options.take("IPv4Src", "0.0.0.0", this::address, OTHER_ADDRESS);
            putUnless(table, "address", address, any);
            for (String keyword : List.of("Ip4Broadcast", "IPv4Broadcast", "IPv4Multicast")) {
                Option<Address> destination = options.take(keyword, "0.0.0.0", this::address, BROADCAST);
                putUnless(table, "destination", destination, any, Address.parse("255.255.255.255"));
            }
        } else {
            options.ignore("IPv4Src", "Ip4Broadcast", "IPv4Broadcast", "IPv4Multicast");
            putUnless(
                    table, "address", options.take("IPv6Src", "::/0", this::range, OTHER_ADDRESS), new Prefix(any, 0));
            Option<Address> destination = options.take("IPv6Multicast", "ff02::6d", this::address, BROADCAST);
            putUnless(table, "destination", destination, Address.parse("ff02::6d"));
        }
    }

    private Address address(Statement given) {
        return given.address(mode.family());
    }

    private Prefix range(Statement given) {
        boolean hasLength = given.values().size() > 1 || given.value().contains("/");
        return hasLength ? given.network(mode.family()) : Prefix.host(address(given));
    }

    private void putUnless(Map<String, Option<?>> table, String key, Option<?> option, Object... usual) {
        if (List.of(usual).contains(option.value())) {
            report.harmless(option.source());
        } else {
            table.put(key, option);
        }
    }

    private void others(Options options, Map<String, Option<?>> table, int interfaces) {
        // olsrd reads any other word as "mesh".
        Option<String> linkMode = options.take("Mode", "mesh", Statement::value);
        if (linkMode.value().equals("ether") && mode.favorsCables()) {
            table.put("mode", new Option<>(linkMode.source(), "cable"));
        } else if (linkMode.value().equals("ether")) {
            report.loss(
                    linkMode.source(),
                    "Messages from this interface are relayed on it too, which adds traffic but changes no route.");
        } else if (linkMode.value().equals("silent")) {
            report.loss(linkMode.source(), "Other nodes' messages are relayed on this interface too.");
        } else {
            report.harmless(linkMode.source());
        }
        if (mode.hasLinkQuality() || interfaces == 1) {
            options.ignore("Weight");
        } else {
            options.take("Weight")
                    .ifPresent(weight -> report.loss(
                            weight, "Of two links to the same neighbor, the one with the higher weight may be used."));
        }
        options.ignore("AutoDetectChanges");
    }

    /** What several interfaces all agree on is written once, for all. */
    private void write(List<InterfaceGroup> groups, List<Map<String, Option<?>>> tables, int interfaces) {
        if (interfaces > 1) {
            new LinkedHashMap<>(tables.get(0)).forEach((key, option) -> {
                if (tables.stream()
                        .map(table -> table.get(key))
                        .allMatch(other -> other != null && other.value().equals(option.value()))) {
                    set(InterfaceBlocks.ALL, key, option);
                    tables.forEach(table -> table.remove(key));
                }
            });
        }
        long entries = IntStream.range(0, groups.size())
                .mapToLong(
                        i -> (long) groups.get(i).names().size() * tables.get(i).size())
                .sum();
        if (entries > MAX_ENTRIES) {
            throw report.tooLarge();
        }
        for (int i = 0; i < groups.size(); i++) {
            for (String name : groups.get(i).names()) {
                tables.get(i).forEach((key, option) -> set(name, key, option));
            }
        }
    }

    private void set(String name, String key, Option<?> option) {
        Consequence ifRefused = switch (key) {
            case "address" -> OTHER_ADDRESS;
            case "destination" -> BROADCAST;
            default -> Consequence.of("The interface does without it.");
        };
        draft.set("interface." + name + "." + key, option.value(), option.source(), ifRefused);
    }
}
