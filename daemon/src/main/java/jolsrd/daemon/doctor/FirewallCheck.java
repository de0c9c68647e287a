package jolsrd.daemon.doctor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.lab.Lab;
import jolsrd.kernel.device.Device;
import jolsrd.message.Family;

/**
 * Finds the traffic that the host's firewall blocks, by sending that traffic through a copy of the firewall. The parts
 * of the firewall are loaded into the copy one after another. Each rule that we suggest is first added to the copy, and
 * so is known to work.
 */
final class FirewallCheck {
    /**
     * How many datagrams the first test may send, since new interfaces can take a second to start carrying packets. In
     * later tests a datagram arrives at once or never.
     */
    private static final int FIRST_TEST_DATAGRAMS = 400;

    private static final int DATAGRAMS = 4;

    private final List<String> faults = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();

    FirewallCheck(List<HostRules> firewall, List<Flow> needed, List<Device> devices) {
        if (firewall.isEmpty() || needed.isEmpty()) {
            return;
        }
        try (Lab lab = new Lab()) {
            HostReplica replica = new HostReplica(lab);
            replica.connect(needed);
            for (Flow flow : needed) {
                if (!replica.blockedFlows(List.of(flow), FIRST_TEST_DATAGRAMS).isEmpty()) {
                    throw new IOException(flow.purpose() + " fails there even without rules");
                }
            }
            List<Flow> passing = new ArrayList<>(needed);
            for (HostRules rules : firewall) {
                if (replica.load(rules, devices)) {
                    passing.removeAll(examine(rules, passing, replica));
                } else {
                    unchecked.add(rules.name() + ", whose rules cannot be copied");
                }
            }
        } catch (IOException e) {
            unchecked.add("the firewall, since no copy of it can be tried: "
                    + OperatorError.reason(e).replaceAll("\\s+", " "));
        }
    }

    /**
     * Tests one part of the firewall. Returns the flows that stay blocked even with the rules that we would suggest.
     */
    private List<Flow> examine(HostRules rules, List<Flow> flows, HostReplica replica) throws IOException {
        List<Flow> blocked = replica.blockedFlows(flows, DATAGRAMS);
        if (blocked.isEmpty()) {
            return blocked;
        }
        Set<AcceptRule> acceptRules = new LinkedHashSet<>();
        List<Flow> remaining = blocked;
        if (replica.lacksNeighborDiscovery()) {
            blocked.stream()
                    .filter(flow -> flow.source().family() == Family.IPV6)
                    .flatMap(flow -> Stream.concat(flow.from().stream(), flow.to().stream()))
                    .forEach(peer -> acceptRules.addAll(AcceptRule.forNeighborDiscovery(peer.device())));
            replica.runCommands(commands(rules, acceptRules));
            remaining = replica.blockedFlows(blocked, DATAGRAMS);
        }
        remaining.forEach(flow -> acceptRules.add(flow.acceptRule()));
        replica.runCommands(commands(rules, acceptRules));
        List<Flow> stillBlocked = replica.blockedFlows(remaining, DATAGRAMS);
        stillBlocked.forEach(flow -> acceptRules.remove(flow.acceptRule()));
        List<Flow> unblocked =
                blocked.stream().filter(flow -> !stillBlocked.contains(flow)).toList();
        if (!unblocked.isEmpty()) {
            faults.add(rules.name() + " blocks " + purposes(unblocked) + "; these commands open it:"
                    + indented(commands(rules, acceptRules)) + "\n  " + persistenceAdvice(rules, acceptRules));
        }
        if (!stillBlocked.isEmpty()) {
            faults.add(
                    rules.name() + " blocks " + purposes(stillBlocked) + " before or after its usual chains; look for "
                            + "a rule at the ingress, prerouting or postrouting hook, or in the raw or mangle table");
        }
        return stillBlocked;
    }

    private static List<String> commands(HostRules rules, Set<AcceptRule> acceptRules) {
        return acceptRules.stream()
                .flatMap(acceptRule -> rules.commandsFor(acceptRule).stream())
                .toList();
    }

    private static String persistenceAdvice(HostRules rules, Set<AcceptRule> acceptRules) {
        if (rules.text().contains("ufw-") || rules.text().contains("ufw6-")) {
            return "They last until ufw is reloaded. To keep them:"
                    + indented(acceptRules.stream()
                            .flatMap(acceptRule -> acceptRule.forUfw().stream())
                            .toList());
        } else if (rules.name().contains("firewalld")) {
            return "firewalld may refuse them, and forgets them. In each interface's zone, use "
                    + "'firewall-cmd --permanent' with "
                    + "--add-port=PORT/udp and --add-forward, and a policy between two zones.";
        }
        return "They last until the firewall is loaded again, so add the same rules to its configuration.";
    }

    private static String purposes(List<Flow> flows) {
        return flows.stream().map(Flow::purpose).distinct().collect(Collectors.joining(", "));
    }

    private static String indented(List<String> commands) {
        return commands.stream().map(command -> "\n    " + command).collect(Collectors.joining());
    }

    List<String> faults() {
        return faults;
    }

    List<String> unchecked() {
        return unchecked;
    }
}
