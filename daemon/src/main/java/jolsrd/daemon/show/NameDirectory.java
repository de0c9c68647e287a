package jolsrd.daemon.show;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Names;

/**
 * Looks up the mesh's host names in both directions, in any letter case.
 *
 * <p>Several nodes may announce one name, since every new Raspberry Pi is called raspberrypi. So each name also has a
 * <i>distinct form</i>, which ends in the main address of the node that announces it, such as raspberrypi-10-0-0-7.
 * That form always resolves, so it stays valid when the other nodes come and go.
 */
public final class NameDirectory {
    /** The longest label that DNS can carry (RFC 1035 §2.3.4). */
    private static final int LONGEST_LABEL = 63;

    private record Claim(Address originator, Names.Host host) {
        String key() {
            return host.name().toLowerCase(Locale.ROOT);
        }

        String distinctName() {
            String ending = "-" + originator.toString().replaceAll("[.:]", "-").replaceFirst("-$", "-0");
            String name = host.name();
            int lastLabel = name.lastIndexOf('.') + 1;
            return name.substring(0, Math.min(name.length(), lastLabel + LONGEST_LABEL - ending.length())) + ending;
        }
    }

    private final Map<String, List<Claim>> byName = new HashMap<>();
    private final Map<String, List<Claim>> byDistinctName = new HashMap<>();
    private final Map<Address, Claim> byAddress = new HashMap<>();

    public NameDirectory(List<NameEntry> entries) {
        entries.stream().sorted(Comparator.comparing(NameEntry::originator)).forEach(entry -> {
            for (Names.Host host : entry.names().hosts()) {
                Claim claim = new Claim(entry.originator(), host);
                byName.computeIfAbsent(claim.key(), unused -> new ArrayList<>()).add(claim);
                byDistinctName
                        .computeIfAbsent(claim.distinctName().toLowerCase(Locale.ROOT), unused -> new ArrayList<>())
                        .add(claim);
                byAddress.putIfAbsent(host.address(), claim);
            }
        });
    }

    /**
     * Returns a name's addresses, those of IPv4 first. A shared name belongs to the node with the lowest address,
     * and in one family only, because nothing tells which IPv6 node is the same as which IPv4 node.
     */
    public List<Address> addressesOf(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        List<Claim> claims = byDistinctName.getOrDefault(key, byName.getOrDefault(key, List.of()));
        boolean isShared = isShared(claims);
        return claims.stream()
                .filter(claim ->
                        !isShared || claim.originator().equals(claims.get(0).originator()))
                .map(claim -> claim.host().address())
                .distinct()
                .toList();
    }

    /** Returns the first name of an address, in its distinct form if another node announces it too. */
    public Optional<String> nameOf(Address address) {
        return Optional.ofNullable(byAddress.get(address))
                .map(claim -> isShared(byName.getOrDefault(claim.key(), List.of()))
                        ? claim.distinctName()
                        : claim.host().name());
    }

    /** Returns the distinct forms of each name that several nodes announce. */
    public SortedMap<String, List<String>> sharedNames() {
        SortedMap<String, List<String>> shared = new TreeMap<>();
        byName.forEach((name, claims) -> {
            if (isShared(claims)) {
                shared.put(
                        name,
                        claims.stream().map(Claim::distinctName).distinct().toList());
            }
        });
        return shared;
    }

    /** A node with both families announces its name under two originators, one in each. */
    private static boolean isShared(List<Claim> claims) {
        Map<Family, Address> first = new HashMap<>();
        return claims.stream()
                .map(Claim::originator)
                .anyMatch(originator ->
                        !originator.equals(first.computeIfAbsent(originator.family(), unused -> originator)));
    }
}
