package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import jolsrd.daemon.config.Target;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.host.OwnRoute;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** Decides which networks the uplink reaches well enough for them to be offered to the mesh. */
final class UplinkSharing implements Closeable {
    private final Map<HealthCheck.Subject, HealthCheck> checks = new HashMap<>();
    private final Resolver resolver;
    private final Runnable onChange;

    /**
     * The outcome of one review.
     *
     * @param networks each network that sharing would announce, with the interface that has a route to it
     * @param working those of the networks that may be announced
     */
    record Review(Map<Prefix, Optional<String>> networks, Set<Prefix> working, List<String> faults) {}

    UplinkSharing(Resolver resolver, Runnable onChange) {
        this.resolver = resolver;
        this.onChange = onChange;
    }

    /** Starts and stops the health checks to match the inputs, and returns what they have found so far. */
    Review review(UplinkInputs inputs) {
        Map<Prefix, Optional<String>> networks = interfacesByNetwork(inputs);
        boolean hasProbes = !inputs.settings().get(UplinkSettings.PROBE).isEmpty();
        Set<HealthCheck.Subject> subjects = new HashSet<>();
        Set<Prefix> working = new TreeSet<>();
        Set<Prefix> withoutProbe = new TreeSet<>();
        for (Prefix network : networks.keySet()) {
            Optional<String> device = networks.getOrDefault(network, Optional.empty());
            if (device.isPresent() && !hasProbes) {
                working.add(network);
            } else if (device.isPresent()) {
                HealthCheck.Subject subject = subjectFor(network, device, inputs);
                subjects.add(subject);
                HealthCheck check = checks.computeIfAbsent(subject, key -> new HealthCheck(key, resolver, onChange));
                if (check.isHealthy()) {
                    working.add(network);
                } else if (check.lacksAddresses()) {
                    withoutProbe.add(network);
                }
            }
        }
        closeChecksExcept(subjects);
        List<String> faults = new ArrayList<>();
        checks.values().stream()
                .flatMap(check -> check.fault().stream())
                .distinct()
                .sorted()
                .forEach(faults::add);
        if (inputs.sharesWithoutNat()) {
            faults.addAll(faultsWithoutNat(networks, withoutProbe));
        }
        return new Review(networks, working, faults);
    }

    private static Map<Prefix, Optional<String>> interfacesByNetwork(UplinkInputs inputs) {
        Map<Prefix, Optional<String>> networks = new HashMap<>();
        for (Prefix network : inputs.offeredNetworks()) {
            if (inputs.sharesWithoutNat()) {
                // A network is left out until the kernel thread has looked for its route.
                inputs.ownRoutes().stream()
                        .filter(route -> Addresses.prefix(route.network()).equals(network))
                        .map(OwnRoute::device)
                        .forEach(device -> networks.put(network, device));
            } else {
                networks.put(network, inputs.name().filter(name -> inputs.hasRouteTo(network.network())));
            }
        }
        return networks;
    }

    /**
     * Chooses the probes for a network. A host says nothing about a route that does not lead to it, so a network that
     * has hosts of its own among the probes is tested by those alone. Any other network is tested by all of them.
     */
    private static HealthCheck.Subject subjectFor(Prefix network, Optional<String> device, UplinkInputs inputs) {
        List<Target> all = inputs.settings().get(UplinkSettings.PROBE);
        if (!inputs.sharesWithoutNat()) {
            return new HealthCheck.Subject(network.family(), Optional.empty(), all);
        }
        List<Target> own = all.stream()
                .filter(target -> target.address()
                        .map(address -> inputs.offeredNetworks().stream()
                                .filter(each -> each.contains(Prefix.host(address)))
                                .max(Comparator.comparingInt(Prefix::length))
                                .equals(Optional.of(network)))
                        .orElse(network.isDefault()))
                .toList();
        // The probes of other networks may lie behind another interface than this network does.
        return own.isEmpty() && !network.isDefault()
                ? new HealthCheck.Subject(network.family(), defaultRouteInterface(network.family(), inputs), all)
                : new HealthCheck.Subject(network.family(), device, own.isEmpty() ? all : own);
    }

    private static Optional<String> defaultRouteInterface(Family family, UplinkInputs inputs) {
        return interfacesByNetwork(inputs).getOrDefault(new Prefix(new Address(family, 0, 0), 0), Optional.empty());
    }

    /** Explains the networks that cannot be shared. An uplink that serves only one family is not at fault. */
    private static List<String> faultsWithoutNat(Map<Prefix, Optional<String>> networks, Set<Prefix> withoutProbe) {
        boolean hasDefault = networks.entrySet().stream()
                .anyMatch(each -> each.getKey().isDefault()
                        && each.getValue().isPresent()
                        && !withoutProbe.contains(each.getKey()));
        List<String> faults = new ArrayList<>();
        String unrouted = networks.entrySet().stream()
                .filter(each -> each.getValue().isEmpty()
                        && !(hasDefault && each.getKey().isDefault()))
                .map(Map.Entry::getKey)
                .sorted()
                .map(Prefix::toString)
                .collect(Collectors.joining(" or "));
        if (!unrouted.isEmpty()) {
            faults.add("the host has no route of its own to " + unrouted + ", so that is not shared");
        }
        for (Prefix network : withoutProbe) {
            if (!(hasDefault && network.isDefault())) {
                Family family = network.family();
                faults.add("no host in uplink.probe has an " + family + " address, so " + network + " is not shared");
            }
        }
        return faults;
    }

    private void closeChecksExcept(Set<HealthCheck.Subject> wanted) {
        checks.forEach((subject, check) -> {
            if (!wanted.contains(subject)) {
                check.close();
            }
        });
        checks.keySet().retainAll(wanted);
    }

    @Override
    public void close() {
        closeChecksExcept(Set.of());
    }
}
