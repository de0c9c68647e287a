package jolsrd.daemon.show;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.DnsSettings;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.Spelling;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Names;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the mesh's host names in both directions, in any letter case.
 *
 * <p>Several nodes may announce one name, since every new Raspberry Pi is called raspberrypi. So each name also has a
 * <i>distinct form</i>, which ends in the main address of the node that announces it, such as raspberrypi-10-0-0-7.
 * That form always resolves, so it stays valid when the other nodes come and go.
 *
 * <p>Its names are safe to print, since {@link Names.Host} admits only ASCII letters, digits, dots, "-" and "_". A
 * directory may be used by one thread at a time.
 */
public final class NameDirectory {
    /** The longest label that DNS can carry (RFC 1035 §2.3.4). */
    private static final int LONGEST_LABEL = 63;

    private static final int MOST_FORMS_LISTED = 12;

    private record Claim(Address originator, Names.Host host) {
        String key() {
            return host.name().toLowerCase(Locale.ROOT);
        }

        String distinctName() {
            String ending = "-" + originator.toString().replace('.', '-').replace(':', '-');
            ending += ending.endsWith("-") ? "0" : "";
            String name = host.name();
            int lastLabel = name.lastIndexOf('.') + 1;
            return name.substring(0, Math.min(name.length(), lastLabel + LONGEST_LABEL - ending.length())) + ending;
        }
    }

    private final Map<String, List<Claim>> byName = new HashMap<>();
    private final Map<Address, Claim> byAddress = new HashMap<>();

    /** Is built on first use, because a table that only prints names does not need it. */
    private @Nullable Map<String, List<Claim>> byDistinctName;

    public NameDirectory(List<NameEntry> entries) {
        entries.stream().sorted(Comparator.comparing(NameEntry::originator)).forEach(entry -> {
            for (Names.Host host : entry.names().hosts()) {
                Claim claim = new Claim(entry.originator(), host);
                byName.computeIfAbsent(claim.key(), unused -> new ArrayList<>()).add(claim);
                byAddress.putIfAbsent(host.address(), claim);
            }
        });
    }

    /** Returns whether a command's argument has the form of a name, and not that of an address. */
    public static boolean isName(String text) {
        return Names.isHostName(withoutFinalDot(text)) && !text.matches("[0-9.]+");
    }

    /** Asks the daemon for its names, and {@linkplain #lookUp(String, Configuration) looks up} each of the given. */
    public static List<Address> lookUp(List<String> names, StateSource daemon) throws InterruptedException {
        if (names.isEmpty()) {
            return List.of();
        }
        NameDirectory directory = new NameDirectory(daemon.read(DaemonState::names));
        Configuration settings = daemon.read(DaemonState::configuration);
        return names.stream()
                .flatMap(name -> directory.lookUp(name, settings).stream())
                .toList();
    }

    /**
     * Returns the addresses of the node that a command names, those of IPv4 first. The name may have the suffix of DNS
     * or that of the hosts file. Throws an {@link OperatorError} unless exactly one node has the name.
     */
    List<Address> lookUp(String text, Configuration settings) {
        String full = withoutFinalDot(text).toLowerCase(Locale.ROOT);
        List<String> readings = Stream.of("", "." + settings.get(DnsSettings.SUFFIX), settings.get(NameSettings.SUFFIX))
                .filter(suffix -> full.endsWith(suffix.toLowerCase(Locale.ROOT)) && full.length() > suffix.length())
                .map(suffix -> full.substring(0, full.length() - suffix.length()))
                .toList();
        String name = readings.stream()
                .filter(each -> !claimsOf(each).isEmpty())
                .findFirst()
                .orElseThrow(() -> unknown(text, Collections.min(readings, Comparator.comparingInt(String::length))));
        if (isShared(claimsOf(name))) {
            throw new OperatorError(
                    "several nodes are called '" + text + "'; use one of " + listed(distinctForms(claimsOf(name))));
        }
        return addressesOf(name);
    }

    private OperatorError unknown(String text, String withoutSuffix) {
        String advice = byName.isEmpty()
                ? "no node has announced a name"
                : "did you mean '" + Spelling.nearest(withoutSuffix, new TreeSet<>(byName.keySet()))
                        + "'? 'jolsrd show names' lists all";
        return new OperatorError("no node is called '" + text + "'; " + advice);
    }

    /** Lists the distinct forms of a name. There may be thousands, so it gives only the first few. */
    public static String listed(List<String> forms) {
        return forms.stream().limit(MOST_FORMS_LISTED).collect(Collectors.joining(", "))
                + (forms.size() > MOST_FORMS_LISTED
                        ? " and " + (forms.size() - MOST_FORMS_LISTED) + " more in 'jolsrd show names'"
                        : "");
    }

    private static String withoutFinalDot(String text) {
        return text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
    }

    /**
     * Returns a name's addresses, those of IPv4 first. A shared name belongs to the node with the lowest address,
     * and in one family only, because nothing tells which IPv6 node is the same as which IPv4 node.
     */
    public List<Address> addressesOf(String name) {
        List<Claim> claims = claimsOf(name.toLowerCase(Locale.ROOT));
        boolean isShared = isShared(claims);
        return claims.stream()
                .filter(claim ->
                        !isShared || claim.originator().equals(claims.get(0).originator()))
                .map(claim -> claim.host().address())
                .distinct()
                .toList();
    }

    private List<Claim> claimsOf(String key) {
        if (byDistinctName == null) {
            byDistinctName = byName.values().stream()
                    .flatMap(List::stream)
                    .collect(Collectors.groupingBy(claim -> claim.distinctName().toLowerCase(Locale.ROOT)));
        }
        return byDistinctName.getOrDefault(key, byName.getOrDefault(key, List.of()));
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
                shared.put(name, distinctForms(claims));
            }
        });
        return shared;
    }

    private static List<String> distinctForms(List<Claim> claims) {
        return claims.stream().map(Claim::distinctName).distinct().toList();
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
