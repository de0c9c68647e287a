package jolsrd.core.ext.names;

import java.util.Collection;
import java.util.function.Predicate;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.message.Address;
import jolsrd.message.Names;
import jolsrd.message.Prefix;

/**
 * Decides which addresses a node may name: its own, and those in the networks that it announces, other than default
 * routes. olsrd applies this rule only to what it sends, and we also apply it to what we receive.
 */
record NameOwnership(Repositories sets) {
    /** Returns the names without the hosts, DNS servers and services at addresses that the originator may not name. */
    Names ownedPart(Address originator, Names names) {
        Predicate<Address> owned = address -> owns(originator, address);
        return new Names(
                names.hosts().stream()
                        .filter(host -> owned.test(host.address()))
                        .toList(),
                names.dnsServers().stream().filter(owned).toList(),
                names.services().stream()
                        .filter(service -> service.address().map(owned::test).orElse(true))
                        .toList(),
                names.location());
    }

    private boolean owns(Address originator, Address address) {
        LocalNode node = sets.node();
        if (originator.equals(node.mainAddress())) {
            return node.hasAddress(address) || anyContains(node.parameters().announced(), address);
        }
        return sets.aliases().mainAddressOf(address).equals(originator)
                || anyContains(sets.associations().networksOf(originator), address);
    }

    private static boolean anyContains(Collection<Prefix> networks, Address address) {
        Prefix host = Prefix.host(address);
        return networks.stream().anyMatch(network -> !network.isDefault() && network.contains(host));
    }
}
