package jolsrd.daemon.names;

import java.util.List;
import java.util.stream.Stream;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.daemon.config.NameSettings;
import jolsrd.message.Address;
import jolsrd.message.Names;

/** Finds the settings that a router does not announce, because they name an address that is not this node's to name. */
final class UnownedAddresses {
    private UnownedAddresses() {}

    static Stream<String> faultsIn(NameSnapshot snapshot) {
        return snapshot.own().stream().flatMap(entry -> {
            Names wanted = NameSettings.announced(snapshot.settings(), "").forNode(entry.originator(), false);
            List<Address> announced = addressesIn(entry.names()).toList();
            return addressesIn(wanted)
                    .filter(address -> isOfFamily(address, entry) && !announced.contains(address))
                    .distinct()
                    .map(address -> address + " is neither a mesh address of this node nor in a network that it "
                            + "announces, so its names and services are not announced; add its network to 'announce'");
        });
    }

    private static boolean isOfFamily(Address address, NameEntry entry) {
        return address.family() == entry.originator().family();
    }

    private static Stream<Address> addressesIn(Names names) {
        return Stream.of(
                        names.hosts().stream().map(Names.Host::address),
                        names.dnsServers().stream(),
                        names.services().stream().flatMap(service -> service.address().stream()))
                .flatMap(addresses -> addresses);
    }
}
