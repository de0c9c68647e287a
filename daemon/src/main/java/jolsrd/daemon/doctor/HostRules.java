package jolsrd.daemon.doctor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jolsrd.daemon.text.Shell;
import jolsrd.kernel.Programs;
import jolsrd.kernel.SysFs;

/** A part of the host's firewall that one program saves and loads. A packet must pass every part. */
sealed interface HostRules {
    /** Returns the name by which the operator knows this part. */
    String name();

    String text();

    /** Returns the command that loads the text from a file. The caller appends the file's name. */
    List<String> loadCommand();

    /** Returns the shell commands that insert the given rule before all other rules. */
    List<String> commandsFor(AcceptRule acceptRule);

    /** Whether a rule selects packets by MAC address. The test packets do not have the real neighbors' addresses. */
    default boolean selectsByMac() {
        return Stream.of("ether saddr", "ether daddr", "--mac-source", "@ll,").anyMatch(text()::contains);
    }

    /** A table that was made with nft, or by a program such as firewalld. */
    record NftTable(String table, String text) implements HostRules {
        private static final Pattern BASE_CHAIN =
                Pattern.compile("chain (\\S+) \\{\\s*(?:comment .*\\s*)?type filter hook (\\w+)");

        @Override
        public String name() {
            return "the nftables table '" + table + "'";
        }

        @Override
        public List<String> loadCommand() {
            return List.of("nft", "-f");
        }

        @Override
        public List<String> commandsFor(AcceptRule acceptRule) {
            return BASE_CHAIN
                    .matcher(text)
                    .results()
                    .filter(chain ->
                            chain.group(2).equals(acceptRule.hook().name().toLowerCase(Locale.ROOT)))
                    .map(chain -> "nft "
                            + Shell.quoted("insert rule " + table + " " + chain.group(1) + " " + acceptRule.forNft()))
                    .toList();
        }
    }

    /** All the tables of one kind of iptables, as ufw and Docker use them. */
    record Iptables(String program, String text) implements HostRules {
        @Override
        public String name() {
            return program;
        }

        @Override
        public List<String> loadCommand() {
            return List.of(program + "-restore");
        }

        @Override
        public List<String> commandsFor(AcceptRule acceptRule) {
            return List.of(program + " " + acceptRule.forIptables());
        }

        private List<String> tables() {
            return text.lines()
                    .filter(line -> line.startsWith("*"))
                    .map(line -> line.substring(1))
                    .toList();
        }
    }

    /** Reads all parts of the firewall except jolsrd's own tables, which already pass what the settings require. */
    static List<HostRules> read() throws IOException {
        List<HostRules> found = new ArrayList<>();
        List<String> ofIptables = new ArrayList<>();
        for (String family : List.of("ip", "ip6")) {
            Iptables modern = new Iptables(family + "tables-nft", output(family + "tables-nft-save"));
            modern.tables().forEach(table -> ofIptables.add(family + " " + table));
            if (!modern.tables().isEmpty()) {
                found.add(modern);
            }
            // Run legacy iptables only if it is in use, because running it would load its kernel modules.
            if (!SysFs.read(Path.of("/proc/net/" + family + "_tables_names")).isEmpty()) {
                found.add(new Iptables(family + "tables-legacy", output(family + "tables-legacy-save")));
            }
        }
        for (String line : output("nft", "list", "tables").lines().toList()) {
            String table = line.replaceFirst("^table ", "");
            if (table.matches("(ip|ip6|inet|netdev) (?!jolsrd).*") && !ofIptables.contains(table)) {
                // Remove the owner flag, because the kernel would delete an owned table from the copy when nft exits.
                found.add(new NftTable(
                        table, output("nft", "list table " + table).replaceAll("(?m)^\\s*flags owner.*$", "")));
            }
        }
        return found;
    }

    private static String output(String program, String... arguments) throws IOException {
        Optional<Path> path = Programs.find(program);
        if (path.isEmpty()) {
            return "";
        }
        ProcessBuilder builder =
                new ProcessBuilder(path.get().toString()).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.command().addAll(List.of(arguments));
        return new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
