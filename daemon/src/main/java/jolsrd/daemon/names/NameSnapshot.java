package jolsrd.daemon.names;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Hop;
import jolsrd.core.LocalInterface;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.AliasEntry;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.show.DaemonState;
import jolsrd.message.Address;
import jolsrd.message.Prefix;

/**
 * A copy of what the name files are made from, for both address families together.
 *
 * @param own this node's entry in each family
 * @param ownAddresses the addresses of this node's mesh interfaces
 * @param dnsPaths the path to each node that announces a DNS server, which is empty if there is none
 * @param links the mesh's links, which are copied only if there is a positions file
 */
record NameSnapshot(
        Configuration settings,
        List<NameEntry> own,
        List<NameEntry> others,
        List<Address> ownAddresses,
        List<AliasEntry> aliases,
        Map<Address, List<Hop>> dnsPaths,
        List<MapLinks> links) {

    /** Must run on the protocol thread. */
    static NameSnapshot of(DaemonState state) {
        List<Address> mainAddresses =
                state.routers().stream().map(RouterState::mainAddress).toList();
        Map<Boolean, List<NameEntry>> byOwnness = state.names().stream()
                .collect(Collectors.partitioningBy(entry -> mainAddresses.contains(entry.originator())));
        List<NameEntry> others = byOwnness.getOrDefault(false, List.of());
        Optional<?> positionsFile = state.configuration().get(NameSettings.POSITIONS_FILE);
        return new NameSnapshot(
                state.configuration(),
                byOwnness.getOrDefault(true, List.of()),
                others,
                state.interfaces().stream()
                        .flatMap(each -> Stream.ofNullable(each.local()))
                        .map(LocalInterface::address)
                        .distinct()
                        .toList(),
                state.routers().stream()
                        .flatMap(router -> router.aliases().stream())
                        .toList(),
                others.stream()
                        .filter(entry -> !entry.names().dnsServers().isEmpty())
                        .map(NameEntry::originator)
                        .collect(Collectors.toMap(originator -> originator, originator -> pathTo(originator, state))),
                positionsFile.isEmpty()
                        ? List.of()
                        : state.routers().stream().map(MapLinks::of).toList());
    }

    private static List<Hop> pathTo(Address node, DaemonState state) {
        return state.routers().stream()
                .filter(router -> router.mainAddress().family() == node.family())
                .flatMap(router -> router.path(Prefix.host(node)).stream())
                .toList();
    }

    String suffix() {
        return settings.get(NameSettings.SUFFIX);
    }

    /** Returns each other node's further addresses, in order. */
    Map<Address, List<Address>> aliasesByNode() {
        return aliases.stream()
                .sorted((one, other) -> one.alias().compareTo(other.alias()))
                .collect(Collectors.groupingBy(
                        AliasEntry::mainAddress, Collectors.mapping(AliasEntry::alias, Collectors.toList())));
    }
}
