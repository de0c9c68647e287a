package jolsrd.daemon.olsrd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** Translates what the node announces: Hna4 and Hna6 always, and the networks of dyn_gw while its uplink works. */
final class Networks {
    private static final Prefix INTERNET = Prefix.parse("0.0.0.0/0");
    private static final Consequence UNANNOUNCED = Consequence.of("The mesh gets no route to this network.");
    private static final Consequence NO_GATEWAY = Consequence.of("The node is no longer a gateway.");

    /** Networks of dyn_gw, and the hosts that are pinged for them. */
    private record Group(Deque<Option<Prefix>> networks, Deque<Option<Address>> hosts) {
        Group() {
            this(new ArrayDeque<>(), new ArrayDeque<>());
        }
    }

    private final OlsrdMode mode;
    private final Draft draft;
    private final Report report;

    Networks(OlsrdMode mode, Draft draft, Report report) {
        this.mode = mode;
        this.draft = draft;
        this.report = report;
    }

    /** {@code file} holds all global statements in their order, which matters for Hna6. */
    void translate(List<Statement> file, Options options, Plugins plugins) {
        List<Option<Prefix>> announced = staticNetworks(file);
        options.takeAll("Hna4");
        options.takeAll("Hna6");
        Optional<Plugin> plain = plugins.take("dyn_gw_plain").filter(this::canWork);
        Optional<Plugin> dynamic = plugins.take("dyn_gw").filter(this::canWork);

        List<Group> groups = new ArrayList<>(dynamic.map(this::groupsOf).orElse(List.of()));
        plain.ifPresent(plugin -> {
            Options.ofPlugin(plugin.parameters(), report).reportUnknown();
            groups.add(new Group());
            groups.get(groups.size() - 1).networks().add(new Option<>(plugin.source(), INTERNET));
        });
        Set<Prefix> shared = dynamic.or(() -> plain)
                .map(plugin -> share(plugin.source(), groups))
                .orElse(Set.of());

        List<Option<Prefix>> always = new ArrayList<>();
        for (Option<Prefix> network : announced) {
            if (!shared.contains(network.value())) {
                always.add(network);
            } else if (plain.isPresent() && network.value().equals(INTERNET)) {
                report.harmless(network.source(), "dyn_gw_plain takes it over");
            } else {
                report.loss(
                        network.source(),
                        "olsrd announced this from its start until dyn_gw saw the uplink fail. jolsrd announces it "
                                + "only while the uplink works.");
            }
        }
        draft.setList("announce", always, UNANNOUNCED);
    }

    private List<Option<Prefix>> staticNetworks(List<Statement> file) {
        String ours = mode.family() == Family.IPV4 ? "Hna4" : "Hna6";
        boolean isIpv6 = false;
        List<Option<Prefix>> networks = new ArrayList<>();
        for (Statement statement : file) {
            isIpv6 = statement.keyword().equals("IpVersion") ? statement.says("6") : isIpv6;
            if (!statement.keyword().matches("Hna[46]")) {
                continue;
            }
            if (!statement.values().isEmpty()) {
                report.loss(statement, UNANNOUNCED.because("Networks belong between the braces"));
            }
            for (Statement entry : statement.block()) {
                if (!entry.keyword().equals(statement.keyword())) {
                    report.loss(entry, Consequence.UNKNOWN);
                } else if (!entry.keyword().equals(ours)) {
                    report.harmless(entry, "olsrd skips it in " + mode.family());
                } else if (mode.family() == Family.IPV6 && !isIpv6) {
                    report.harmless(entry, "olsrd skips it above IpVersion 6");
                } else {
                    network(entry).ifPresent(networks::add);
                }
            }
        }
        return networks;
    }

    private Optional<Option<Prefix>> network(Statement entry) {
        return report.read(entry, given -> new Option<>(given, given.network(mode.family())), UNANNOUNCED);
    }

    private boolean canWork(Plugin plugin) {
        if (mode.family() == Family.IPV6) {
            report.loss(plugin.source(), NO_GATEWAY.because("The plugin watches only IPv4 routes"));
        }
        return mode.family() == Family.IPV4;
    }

    /**
     * Each run of Ping parameters belongs to the HNA parameters above it. Those at the top stand for the Internet, as
     * does a plugin with neither.
     */
    private List<Group> groupsOf(Plugin plugin) {
        Options parameters = Options.ofPlugin(plugin.parameters(), report);
        parameters.takeAll("ping");
        parameters.takeAll("hna");
        parameters.ignore("interval", "pinginterval", "checkinterval");
        parameters.dropUnless(
                "pingcmd",
                "ping -c 1 -q %s",
                "jolsrd pings by itself, so the command's interface and options are not used.");
        parameters.reportUnknown();

        Deque<Group> groups = new ArrayDeque<>(List.of(new Group()));
        List<Statement> backwards = new ArrayList<>(plugin.parameters());
        Collections.reverse(backwards);
        for (Statement parameter : backwards) {
            if (parameter.keyword().equalsIgnoreCase("hna")) {
                network(parameter).ifPresent(groups.element().networks()::addFirst);
            } else if (parameter.keyword().equalsIgnoreCase("ping")) {
                if (!groups.element().networks().isEmpty()) {
                    groups.addFirst(new Group());
                }
                report.read(parameter, given -> given.address(Family.IPV4), Consequence.of("It is not pinged."))
                        .ifPresent(host -> groups.element().hosts().addFirst(new Option<>(parameter, host)));
            }
        }
        // A network that could not be read must not turn into an offer of the whole Internet.
        boolean beginsWithNetwork = plugin.parameters().stream()
                .map(Statement::keyword)
                .filter(keyword -> keyword.matches("(?i)hna|ping"))
                .limit(1)
                .anyMatch("hna"::equalsIgnoreCase);
        if (!beginsWithNetwork) {
            groups.element().networks().addFirst(new Option<>(plugin.source(), INTERNET));
        }
        return List.copyOf(groups);
    }

    /** Shares the uplink, and returns the networks that are announced while it works. */
    private Set<Prefix> share(Statement source, List<Group> groups) {
        List<Option<Prefix>> networks = groups.stream()
                .flatMap(group -> group.networks().stream())
                .filter(network -> draft.accepts("uplink.networks", network, UNANNOUNCED))
                .toList();
        if (networks.isEmpty()) {
            report.loss(source, NO_GATEWAY);
            return Set.of();
        }
        List<Option<Address>> hosts =
                groups.stream().flatMap(group -> group.hosts().stream()).toList();
        Set<Address> all = valuesOf(hosts);
        groups.forEach(group -> reportChangedTests(group, all));
        draft.set("uplink.nat", false);
        draft.setList("uplink.probe", hosts, Consequence.of("It is not pinged."));
        draft.setList("uplink.networks", networks, UNANNOUNCED);
        draft.set("uplink.share", true, source, NO_GATEWAY);
        return valuesOf(networks);
    }

    /** We have one list of hosts. A network is tested by those that it contains, or else by all. */
    private void reportChangedTests(Group group, Set<Address> all) {
        Set<Address> own = valuesOf(group.hosts());
        for (Option<Prefix> network : group.networks()) {
            Set<Address> within = all.stream()
                    .filter(host -> network.value().contains(Prefix.host(host)))
                    .collect(Collectors.toSet());
            Set<Address> used = within.isEmpty() ? all : within;
            if (!used.equals(own)) {
                report.loss(
                        network.source(),
                        "jolsrd has one list of hosts to ping, so " + network.value() + " is announced while any of "
                                + (within.isEmpty() ? "them" : "those within it") + " answers over its route.");
            }
        }
    }

    private static <T> Set<T> valuesOf(Collection<Option<T>> options) {
        return options.stream().map(Option::value).collect(Collectors.toSet());
    }
}
