package jolsrd.daemon.doctor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.kernel.Programs;
import jolsrd.kernel.SysFs;

/** Reads the firewall's rules for the two usual mistakes. It cannot follow every rule, and so says "may". */
public final class FirewallCheck {
    private static final Pattern NFT_POLICY = Pattern.compile("hook (input|forward) .*policy drop");
    private static final Pattern IPTABLES_POLICY = Pattern.compile("^:(INPUT|FORWARD) DROP");
    private static final String VERDICT = "(?i).*\\b(drop|reject)\\b.*";

    private FirewallCheck() {}

    static List<String> faults(List<String> interfaces) throws IOException {
        List<String> rules = new ArrayList<>(output("nft", "list", "ruleset"));
        // iptables-save shows rules that nft cannot, but asking the legacy kind would load its modules.
        if (!SysFs.read(Path.of("/proc/net/ip_tables_names")).isEmpty()) {
            rules.addAll(output("iptables-legacy-save"));
        }
        if (rules.stream().anyMatch(line -> line.contains("xt "))) {
            rules.addAll(output("iptables-nft-save"));
        }
        return faults(rules, interfaces);
    }

    public static List<String> faults(List<String> rules, List<String> interfaces) {
        Set<String> closed = rules.stream()
                .flatMap(line -> Stream.of(NFT_POLICY, IPTABLES_POLICY)
                        .flatMap(policy -> policy.matcher(line).results()))
                .map(found -> found.group(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        List<String> ofPort = rules.stream()
                .filter(line -> line.matches(".*dports? [^a-z]*\\b698\\b.*"))
                .toList();
        List<String> faults = new ArrayList<>();
        List<String> strangers = interfaces.stream()
                .filter(name -> rules.stream()
                        .noneMatch(line -> line.contains(name)
                                && !line.matches(VERDICT)
                                && line.matches("(?i).*\\b(accept|goto|jump)\\b.*")
                                && !line.contains("ct status dnat")))
                .toList();
        ofPort.stream()
                .filter(line -> line.matches(VERDICT))
                .forEach(line -> faults.add("the rule '" + line.strip() + "' blocks OLSR; remove it"));
        if (closed.contains("input") && ofPort.isEmpty() && !strangers.isEmpty()) {
            faults.add("it drops by default and may block OLSR; admit UDP port 698 on " + String.join(", ", strangers));
        }
        if (closed.contains("forward") && !strangers.isEmpty()) {
            faults.add("it forwards nothing by default, as Docker and ufw set it, so this node may not relay; "
                    + "accept forwarding from and to " + String.join(", ", strangers));
        }
        return faults;
    }

    private static List<String> output(String program, String... arguments) throws IOException {
        Optional<Path> path = Programs.find(program);
        if (path.isEmpty()) {
            return List.of();
        }
        ProcessBuilder builder =
                new ProcessBuilder(path.get().toString()).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.command().addAll(List.of(arguments));
        return builder.start().inputReader(StandardCharsets.UTF_8).lines().toList();
    }
}
