package jolsrd.daemon.names;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.time.Time;
import jolsrd.message.Address;

/**
 * The nearest DNS servers, in the format of /etc/resolv.conf. As under olsrd, the file stays as it is while no server
 * can be reached, and on a node that announces a server itself, since two such servers would forward to each other.
 */
final class ResolvFormat implements NameFormat {
    /** The C library uses no more. */
    private static final int MOST_SERVERS = 3;

    private record Server(Address address, Cost cost, int hops) {}

    private Set<Address> reachable = Set.of();
    private String text = "";

    @Override
    public Optional<String> text(NameSnapshot snapshot, Time now, Consumer<String> faults) {
        List<Address> nearestFirst = nearestFirst(snapshot);
        if (nearestFirst.isEmpty()
                || snapshot.own().stream()
                        .anyMatch(entry -> !entry.names().dnsServers().isEmpty())) {
            return Optional.empty();
        }
        // Costs change all the time, so the servers are ranked again only when one comes or goes.
        if (!reachable.equals(Set.copyOf(nearestFirst))) {
            reachable = Set.copyOf(nearestFirst);
            text = nearestFirst.stream()
                    .limit(MOST_SERVERS)
                    .map(server -> "nameserver " + server + "\n")
                    .collect(Collectors.joining("", HEADER, FOOTER));
        }
        return Optional.of(text);
    }

    private static List<Address> nearestFirst(NameSnapshot snapshot) {
        return snapshot.others().stream()
                .flatMap(entry -> {
                    List<Hop> path = snapshot.dnsPaths().getOrDefault(entry.originator(), List.of());
                    return entry.names().dnsServers().stream()
                            .filter(address -> !path.isEmpty())
                            .map(address -> new Server(
                                    address, path.get(path.size() - 1).total(), path.size()));
                })
                .sorted(Comparator.comparing(Server::cost)
                        .thenComparingInt(Server::hops)
                        .thenComparing(Server::address))
                .map(Server::address)
                .distinct()
                .toList();
    }
}
