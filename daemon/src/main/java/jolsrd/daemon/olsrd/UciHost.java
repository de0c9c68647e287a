package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What OpenWrt's other configuration files say about the host: its networks' devices, its name and its position. */
final class UciHost {
    /** A network may be an alias of another, and a faulty file may have a cycle of them. */
    private static final int MAX_ALIASES = 8;

    private final Map<String, UciFile.Section> networks = new HashMap<>();
    private final Map<String, List<Optional<String>>> radios = new HashMap<>();
    private final Optional<UciFile.Section> system;

    /** {@code files} gives the sections of the file with a name, or none if there is no such file. */
    UciHost(Function<String, List<UciFile.Section>> files) {
        sectionsOf(files, "network", "interface").forEach(network -> networks.put(network.name(), network));
        sectionsOf(files, "wireless", "wifi-iface")
                .filter(radio -> !radio.isOn("disabled"))
                .forEach(radio -> radio.words("network")
                        .forEach(network -> radios.computeIfAbsent(network, unused -> new ArrayList<>())
                                .add(radio.value("ifname"))));
        system = sectionsOf(files, "system", "system").findFirst();
    }

    private static Stream<UciFile.Section> sectionsOf(
            Function<String, List<UciFile.Section>> files, String file, String type) {
        return files.apply(file).stream().filter(section -> section.type().equals(type));
    }

    /** Returns the device of a logical network, if the files tell it. */
    Optional<String> deviceOf(String network) {
        Optional<String> device = Optional.of("@" + network);
        for (int i = 0;
                i < MAX_ALIASES && device.filter(name -> name.startsWith("@")).isPresent();
                i++) {
            device = device.map(alias -> networks.get(alias.substring(1))).flatMap(this::deviceOf);
        }
        return device.filter(name -> !name.startsWith("@"));
    }

    private Optional<String> deviceOf(UciFile.Section network) {
        String protocol = network.value("proto").orElse("none");
        if (protocol.matches("wireguard|vxlan6?")) {
            return Optional.of(network.name());
        } else if (!protocol.matches("none|static|dhcp|dhcpv6")) {
            // Other protocols make a device of their own, and name it as they please.
            return Optional.empty();
        } else if (network.value("type").equals(Optional.of("bridge"))) {
            return Optional.of("br-" + network.name());
        }
        List<String> named = network.words(network.value("device").isPresent() ? "device" : "ifname");
        List<Optional<String>> devices = named.isEmpty()
                ? radios.getOrDefault(network.name(), List.of())
                : named.stream().map(Optional::of).toList();
        return devices.size() == 1 ? devices.get(0) : Optional.empty();
    }

    Optional<String> name() {
        return system.flatMap(section -> section.value("hostname"));
    }

    /** Returns the latitude and the longitude, or nothing. */
    List<String> position() {
        return system.stream()
                .flatMap(section -> Stream.of(
                        UciFile.words(section.value("latlon").orElse("").replace(',', ' ')),
                        Stream.of("latitude", "longitude")
                                .flatMap(option -> section.value(option).stream())
                                .toList()))
                .filter(pair -> pair.size() == 2)
                .findFirst()
                .orElse(List.of());
    }
}
