package jolsrd.daemon.olsrd;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import jolsrd.daemon.text.Durations;
import jolsrd.message.Address;

/** Translates the nameservice plugin. */
final class NameservicePlugin {
    private static final Consequence UNANNOUNCED = Consequence.of("It is no longer announced.");

    private final OlsrdMode mode;
    private final Draft draft;
    private final Report report;

    NameservicePlugin(OlsrdMode mode, Draft draft, Report report) {
        this.mode = mode;
        this.draft = draft;
        this.report = report;
    }

    void translate(Plugins plugins) {
        Optional<Plugin> plugin = plugins.take("nameservice");
        if (plugin.isEmpty()) {
            draft.set("name", "");
            return;
        }
        Options parameters = Options.ofPlugin(plugin.get().parameters(), report);
        names(parameters, plugin.get());
        draft.setList("names.services", texts(parameters.takeAll("service")), UNANNOUNCED);
        dnsServers(parameters);
        position(parameters);
        timers(parameters);
        files(parameters);
        report.note("Under systemd, let the service write the files of names and signal dnsmasq; see names.md.");

        for (String script : List.of("name-change-script", "services-change-script", "macs-change-script")) {
            parameters.dropUnless(script, "", "jolsrd runs no scripts. Watch the file with a systemd path unit.");
        }
        parameters.takeAll("mac").forEach(mac -> report.loss(mac, UNANNOUNCED));
        parameters.dropUnless("macs-file", "", "The file of other nodes' MAC addresses is no longer written.");
        parameters.dropUnless("latlon-infile", "", "The position is not read from a file. Set names.position.");
        parameters.ignore("filewrite-interval");
        parameters.reportUnknown();
    }

    private static List<Option<String>> texts(List<Statement> parameters) {
        return parameters.stream().map(each -> new Option<>(each, each.value())).toList();
    }

    /** A parameter whose name is an address gives that address a host name. */
    private void names(Options parameters, Plugin plugin) {
        List<Option<String>> own = new ArrayList<>(texts(parameters.takeAll("name")));
        Map<String, Address> hosts = new HashMap<>();
        for (Statement host : plugin.parameters()) {
            if (!host.keyword().matches("[0-9.]+|.*:.*")) {
                continue;
            }
            parameters.takeAll(host.keyword());
            report.read(host, each -> each.with(each.keyword()).address(mode.family()), UNANNOUNCED)
                    .ifPresent(address -> {
                        if (address.equals(mode.anyAddress())) {
                            own.add(new Option<>(host, host.value()));
                        } else if (!hosts.computeIfAbsent(host.value(), unused -> address)
                                .equals(address)) {
                            report.loss(host, UNANNOUNCED.because("A name can have only one address"));
                        } else if (isName(host, host.value())) {
                            draft.set("names.hosts." + host.value(), address, host, UNANNOUNCED);
                        }
                    });
        }
        own.removeIf(name -> !isName(name.source(), name.value()) || !draft.accepts("name", name, UNANNOUNCED));
        draft.set("name", own.isEmpty() ? "" : own.remove(0).value());
        draft.setList("names.aliases", own, UNANNOUNCED);
    }

    private boolean isName(Statement source, String name) {
        // Only OpenWrt implies a name, and may leave it to the host.
        boolean isValid = source.isImplied() || name.matches("[A-Za-z0-9_.-]+");
        if (!isValid) {
            report.harmless(source, "olsrd does not announce such a name");
        }
        return isValid;
    }

    /** An empty value stands for the node's main address, for which we write the address of all zeros. */
    private void dnsServers(Options parameters) {
        List<Option<Address>> servers = new ArrayList<>();
        for (Statement server : parameters.takeAll("dns-server")) {
            report.read(
                            server,
                            given -> given.value().isEmpty() ? mode.anyAddress() : given.address(mode.family()),
                            UNANNOUNCED)
                    .ifPresent(address -> servers.add(new Option<>(server, address)));
        }
        draft.setList("names.dns-servers", servers, UNANNOUNCED);
    }

    /** olsrd announces no position if either coordinate is zero. */
    private void position(Options parameters) {
        Option<BigDecimal> north = parameters.take("lat", "0", NameservicePlugin::degrees, UNANNOUNCED);
        Option<BigDecimal> east = parameters.take("lon", "0", NameservicePlugin::degrees, UNANNOUNCED);
        if (north.value().signum() == 0 || east.value().signum() == 0) {
            report.harmless(north.source());
            report.harmless(east.source());
        } else {
            String position = north.value().toPlainString() + "," + east.value().toPlainString();
            draft.set("names.position", position, north.source(), UNANNOUNCED);
        }
    }

    private static BigDecimal degrees(Statement given) {
        return given.value().isBlank()
                ? BigDecimal.ZERO
                : given.with(given.value().strip()).decimal();
    }

    private void timers(Options parameters) {
        Function<Statement, String> time = given -> Durations.format(given.seconds());
        draft.setUnlessDefault(
                "names.interval",
                parameters.take("interval", "120", time),
                Consequence.of("Names are sent at the default interval."));
        // No message can state a longer validity, so olsrd shortens it too.
        draft.setUnlessDefault(
                "names.validity",
                parameters.take(
                        "timeout",
                        "1800",
                        given -> Durations.format(Collections.min(List.of(given.seconds(), Timers.LONGEST_VALIDITY)))),
                Consequence.of("Names have the default validity."));
    }

    private void files(Options parameters) {
        draft.setUnlessDefault(
                "names.suffix",
                parameters.take("suffix", "", Statement::value),
                Consequence.of("Names end in .olsr in the hosts file."));
        Consequence unwritten = Consequence.of("The file is no longer written.");
        file(parameters, "hosts-file", "/var/run/hosts_olsr", "names.hosts-file", unwritten);
        file(parameters, "services-file", "/var/run/services_olsr", "names.services-file", unwritten);
        file(parameters, "resolv-file", "/var/run/resolvconf_olsr", "names.resolv-file", unwritten);
        file(parameters, "latlon-file", "", "names.positions-file", unwritten);
        file(parameters, "add-hosts", "", "names.extra-hosts-file", Consequence.of("Its hosts are not added."));
        file(parameters, "sighup-pid-file", "", "names.reload-pid-file", Consequence.of("No signal is sent."));
    }

    private void file(Options parameters, String parameter, String olsrdDefault, String key, Consequence ifRefused) {
        Option<String> path = parameters.take(parameter, olsrdDefault, Statement::value);
        // This is how operators turn a file off. We replace files, which must not happen to a device.
        if (path.value().equals("/dev/null")) {
            report.harmless(path.source());
        } else {
            draft.setUnlessDefault(key, path, ifRefused);
            if (path.value().matches("(/var)?/tmp/.*")) {
                report.note("The systemd service has a private /tmp. If you use it, move " + key + " out of /tmp.");
            }
        }
    }
}
