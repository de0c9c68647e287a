package jolsrd.daemon.doctor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Problem;
import jolsrd.core.RouterState;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.show.Advice;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.NameDirectory;
import jolsrd.daemon.uplink.TunnelRequest;
import jolsrd.daemon.uplink.UplinkStatus;
import jolsrd.message.Family;

/**
 * The findings that only the running daemon can make, and their text form on the control socket.
 *
 * @param all the problems
 * @param notes what the operator should know, although the node works
 */
public record DaemonFindings(List<String> interfaces, List<Family> families, List<Finding> all, List<Finding> notes) {
    public static final String REQUEST = "doctor";

    /**
     * The request for the settings that the daemon runs with. Its command line may have overridden those of the file.
     */
    public static final String SETTINGS_REQUEST = "settings";

    /** After the daemon has run for this long, it should have heard any neighbor that is in range. */
    private static final Duration NEIGHBOR_DISCOVERY_TIME = Duration.ofSeconds(5);

    private static final int MOST_SHARED_NAMES_NOTED = 10;

    /** Marks a note on the control socket, as a third field of its line. */
    private static final String NOTE = "note";

    /** Examines the state on the protocol thread. The supplier compares the names, and may run on any thread. */
    public static Supplier<DaemonFindings> capture(DaemonState state) {
        List<Finding> findings = new ArrayList<>();
        List<Problem> problems = state.routers().stream()
                .flatMap(router -> router.problems().stream())
                .toList();
        problems.forEach(problem -> findings.add(
                new Finding(problem.address().toString(), Advice.forProblem(problem, state.configuration()))));
        List<String> names = state.configuration().get(Settings.INTERFACES);
        if (names.isEmpty()
                && state.configuration().get(UplinkSettings.INTERFACE).isEmpty()) {
            findings.add(new Finding(
                    "daemon", "it has no interface to route on; set 'interfaces', and run 'jolsrd reload'"));
        }
        for (String name : problems.isEmpty() && state.uptime().compareTo(NEIGHBOR_DISCOVERY_TIME) > 0
                ? names
                : List.<String>of()) {
            adviceIfNoSymmetricLink(state, name).ifPresent(advice -> findings.add(new Finding(name, advice)));
        }
        Stream.concat(state.uplinkFaults().stream(), natFaults(state).stream())
                .forEach(fault -> findings.add(new Finding("uplink", fault)));
        state.multicast().faults().forEach(fault -> findings.add(new Finding("multicast", fault)));
        state.nameFaults().forEach(fault -> findings.add(new Finding("names", fault)));
        List<Family> families = state.routers().stream()
                .map(router -> router.mainAddress().family())
                .toList();
        List<RouterState.NameEntry> announced = state.names();
        return () -> new DaemonFindings(names, families, findings, sharedNameNotes(new NameDirectory(announced)));
    }

    private static List<Finding> sharedNameNotes(NameDirectory directory) {
        return directory.sharedNames().entrySet().stream()
                .limit(MOST_SHARED_NAMES_NOTED)
                .map(shared -> new Finding(
                        "names",
                        "several nodes are called " + shared.getKey() + "; they are reachable as "
                                + NameDirectory.listed(shared.getValue())
                                + ". To rename one, put name = \"NEW-NAME\" at the top of its "
                                + ConfigurationFile.DEFAULT + ", and run 'sudo jolsrd reload' there"))
                .toList();
    }

    private static Optional<String> adviceIfNoSymmetricLink(DaemonState state, String name) {
        List<InterfaceId> ids = state.interfaces().stream()
                .filter(each -> each.name().equals(name))
                .flatMap(each -> Stream.ofNullable(each.local()))
                .map(LocalInterface::id)
                .toList();
        List<RouterState.LinkEntry> links = state.routers().stream()
                .flatMap(router -> router.links().stream())
                .filter(link -> ids.contains(link.on()) && link.status() != RouterState.LinkEntry.Status.LOST)
                .toList();
        if (ids.isEmpty() || links.stream().anyMatch(link -> link.status() == RouterState.LinkEntry.Status.SYMMETRIC)) {
            return Optional.empty();
        }
        int port = state.configuration().get(Settings.PORT);
        return Optional.of(
                links.isEmpty()
                        ? "nothing is heard; check that another node is running in range and in the same cell, and "
                                + "that our firewall admits UDP port " + port
                        : "we hear " + links.get(0).address()
                                + " but are not heard back; check its firewall for UDP port " + port
                                + ", and its power saving");
    }

    private static List<String> natFaults(DaemonState state) {
        UplinkStatus uplink = state.uplink();
        List<String> faults = new ArrayList<>();
        if (uplink.wireGuard().isEmpty() || uplink.addresses().isEmpty()) {
            return faults;
        }
        uplink.servers().stream()
                .filter(server -> !server.answers())
                .forEach(server ->
                        faults.add(server.target() + " does not answer; check the name, that the uplink passes UDP"
                                + (server.isStun() ? "" : ", that its port is open, and that it has our key")));
        boolean hasPublicNode = uplink.servers().stream().anyMatch(server -> !server.isStun());
        if (uplink.servers().isEmpty() && uplink.addresses().stream().allMatch(TunnelRequest::isPrivate)) {
            faults.add("it is behind a NAT, and we do not know our public address; set uplink.stun or uplink.peers");
        } else if (!hasPublicNode
                && uplink.servers().stream()
                                .flatMap(server -> server.seenAs().stream())
                                .filter(seen -> seen.address().family() == Family.IPV4)
                                .distinct()
                                .count()
                        > 1) {
            faults.add("its NAT gives each destination another port, which allows no direct tunnel; set "
                    + "uplink.peers to a node with a public address");
        }
        return faults;
    }

    public String toText() {
        List<String> lines = new ArrayList<>();
        lines.add(String.join("\t", interfaces));
        lines.add(families.stream().map(Family::name).collect(Collectors.joining("\t")));
        all.forEach(each -> lines.add(lineOf(each)));
        notes.forEach(each -> lines.add(lineOf(each) + "\t" + NOTE));
        return String.join("\n", lines) + "\n";
    }

    private static String lineOf(Finding finding) {
        return finding.subject() + "\t" + finding.advice().replaceAll("\\p{Cntrl}", " ");
    }

    public static DaemonFindings parse(String text) {
        List<List<String>> lines = text.lines()
                .map(line -> line.isEmpty() ? List.<String>of() : List.of(line.split("\t", -1)))
                .toList();
        List<Finding> problems = new ArrayList<>();
        List<Finding> notes = new ArrayList<>();
        for (List<String> fields : lines.subList(2, lines.size())) {
            boolean isNote = fields.size() > 2 && fields.get(2).equals(NOTE);
            (isNote ? notes : problems).add(new Finding(fields.get(0), fields.get(1)));
        }
        return new DaemonFindings(
                lines.get(0), lines.get(1).stream().map(Family::valueOf).toList(), problems, notes);
    }
}
