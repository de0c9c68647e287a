package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.DnsSettings;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;

/**
 * Makes the machine's resolver ask the daemon for the mesh's domain, and for nothing else. All other names therefore
 * resolve whether or not the daemon runs.
 */
record ResolverSetup(Commands commands, SystemFiles files, NetworkServices network) {
    private static final String UNIT = "jolsrd-resolver.service";
    private static final Path UNIT_FILE = Path.of("/etc/systemd/system", UNIT);
    private static final Path DNS_MODE_FILE = Path.of("/etc/NetworkManager/conf.d/zz-jolsrd-dns.conf");
    private static final Path DNSMASQ_FILE = Path.of("/etc/NetworkManager/dnsmasq.d/jolsrd-domain.conf");

    void plan(Plan plan, UndoRecord record, String radio, Configuration settings) throws IOException {
        Optional<Endpoint> server = settings.get(DnsSettings.LISTEN).map(ResolverSetup::asSeenLocally);
        String domain = settings.get(DnsSettings.SUFFIX);
        if (server.isEmpty()) {
            return;
        }
        if (usesResolved()) {
            plan.add(
                    "Have systemd-resolved ask jolsrd for NAME." + domain + " (" + UNIT_FILE + ").",
                    () -> configureResolved(record, radio, server.get(), domain));
            return;
        }
        Optional<String> obstacle = obstacleToDnsmasq();
        if (obstacle.isEmpty()) {
            plan.add(
                    "Have NetworkManager resolve names through dnsmasq, which asks jolsrd for NAME." + domain + " ("
                            + DNS_MODE_FILE + ", " + DNSMASQ_FILE + ", " + UNIT_FILE + ").",
                    () -> configureDnsmasq(record, server.get(), domain));
        } else {
            plan.warn("NAME." + domain + " will not resolve on this machine, because " + obstacle.get() + ".");
        }
    }

    private static Endpoint asSeenLocally(Endpoint listening) {
        Address address = listening.address();
        return address.equals(address.truncated(0))
                ? new Endpoint(Address.parse(address.family() == Family.IPV4 ? "127.0.0.1" : "::1"), listening.port())
                : listening;
    }

    /** Programs reach systemd-resolved through its stub listener, or through its module of the name service switch. */
    private boolean usesResolved() throws IOException {
        return commands.isActive("systemd-resolved.service")
                && (hasLine("/etc/resolv.conf", "nameserver\\s+127\\.0\\.0\\.53\\b.*")
                        || hasLine("/etc/nsswitch.conf", "hosts:.*\\bresolve\\b.*"));
    }

    private boolean hasLine(String file, String pattern) {
        return files.read(Path.of(file)).lines().anyMatch(line -> line.matches(pattern));
    }

    /**
     * A server in resolved.conf would be asked for every name, so ours is tied to the radio. resolved forgets that when
     * the machine boots or the radio is replugged, and the unit runs at both times.
     */
    private void configureResolved(UndoRecord record, String radio, Endpoint server, String domain) throws IOException {
        installUnit(record, """
                [Unit]
                Description=Send queries for the mesh's names to jolsrd
                After=systemd-resolved.service systemd-networkd.service NetworkManager.service
                ConditionPathExists=/sys/class/net/%1$s

                [Service]
                Type=oneshot
                ExecStart=resolvectl default-route %1$s no
                ExecStart=resolvectl domain %1$s ~%2$s
                ExecStart=resolvectl dns %1$s %3$s

                [Install]
                WantedBy=multi-user.target sys-subsystem-net-devices-%4$s.device
                """.formatted(radio, domain, server, radio.replace("-", "\\x2d")));
    }

    private void installUnit(UndoRecord record, String text) throws IOException {
        record.write(UNIT_FILE, NodeSetup.FILE_HEADING + text, SystemFiles.Readers.AS_USUAL);
        commands.run("systemctl", "enable", "--now", UNIT);
    }

    /** Alone, NetworkManager can send one domain to another server only through its dnsmasq plugin. */
    private Optional<String> obstacleToDnsmasq() throws IOException {
        String byHand = "; see \"DNS\" in /usr/share/doc/jolsrd/names.md";
        if (!commands.isActive(NetworkServices.NETWORK_MANAGER)) {
            return Optional.of("it uses neither systemd-resolved nor NetworkManager" + byHand);
        }
        List<String> effective = commands.attempt("NetworkManager", "--print-config")
                .output()
                .lines()
                .toList();
        if (effective.contains("dns=dnsmasq")) {
            return Optional.empty();
        } else if (effective.stream().anyMatch(line -> line.matches("dns=(?!default$).+|rc-manager=unmanaged"))) {
            return Optional.of("NetworkManager's settings choose another resolver" + byHand);
        } else if (hasLine("/etc/resolv.conf", "nameserver\\s+(127\\..*|::1)")) {
            return Optional.of("it runs a resolver of its own" + byHand);
        } else if (hasLine("/etc/resolv.conf", "nameserver\\s.*")
                && !hasLine("/etc/resolv.conf", "# Generated by NetworkManager")) {
            // dnsmasq would know only NetworkManager's servers, and all other names would stop resolving.
            return Optional.of("its name servers do not come from NetworkManager" + byHand);
        } else if (!commands.attempt("dnsmasq", "--version").succeeded()) {
            return Optional.of("dnsmasq is missing; install dnsmasq-base, and run 'sudo jolsrd setup' again");
        }
        return Optional.empty();
    }

    private void configureDnsmasq(UndoRecord record, Endpoint server, String domain) throws IOException {
        record.write(
                DNSMASQ_FILE,
                NodeSetup.FILE_HEADING + "server=/" + domain + "/" + server.address() + "#" + server.port() + "\n",
                SystemFiles.Readers.AS_USUAL);
        record.write(DNS_MODE_FILE, NodeSetup.FILE_HEADING + "[main]\ndns=dnsmasq\n", SystemFiles.Readers.AS_USUAL);
        network.reloadNetworkManager();
        // NetworkManager starts dnsmasq only with its first connection, and a field node may never have one.
        installUnit(record, """
                [Unit]
                Description=Start NetworkManager's dnsmasq, for the mesh's names
                After=NetworkManager.service
                PartOf=NetworkManager.service

                [Service]
                ExecStart=nmcli general reload dns-full
                # NetworkManager counts as started a moment before it answers.
                Restart=on-failure
                RestartSec=3

                [Install]
                WantedBy=NetworkManager.service
                """);
    }

    /** Undoes what removing the files does not. It must run while they still exist. */
    void detach(UndoRecord record) throws IOException {
        if (record.writtenFiles().contains(UNIT_FILE) && files.exists(UNIT_FILE)) {
            commands.run("systemctl", "disable", UNIT);
            // This fails without resolved or without the radio, and then there is nothing to revert.
            commands.attempt("resolvectl", "revert", record.radio().name());
        }
    }
}
