package jolsrd.daemon.info;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import jolsrd.core.node.MessageKind;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.QualityFactors;
import jolsrd.daemon.config.InterfaceSettings;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * The options of an Interface block of olsrd.conf. A time that nobody has chosen is zero.
 *
 * @param qualityFactors olsrd's LinkQualityMult, in which the address of all zeros stands for every other neighbor
 */
record InterfaceOptions(
        Times hello,
        Times tc,
        Times mid,
        Times hna,
        String mode,
        Optional<Prefix> source,
        Optional<Address> destination,
        Map<Address, Double> qualityFactors) {
    private static final Times NO_TIMES = new Times(Duration.ZERO, Duration.ZERO);

    static final InterfaceOptions NONE = new InterfaceOptions(
            NO_TIMES, NO_TIMES, NO_TIMES, NO_TIMES, "mesh", Optional.empty(), Optional.empty(), Map.of());

    /** How often one kind of message is sent, and for how long it is valid. */
    record Times(Duration interval, Duration validity) {}

    /** Returns the options of an interface that has none of its own. */
    static InterfaceOptions defaults(NodeTables node) {
        return of(node, "");
    }

    static InterfaceOptions of(NodeTables node, String name) {
        Parameters parameters = node.settings().parameters();
        Function<MessageKind, Times> times = kind -> new Times(
                parameters.interval(kind, name), parameters.validity(kind, name).orElse(Duration.ZERO));
        return new InterfaceOptions(
                times.apply(MessageKind.HELLO),
                times.apply(MessageKind.TC),
                times.apply(MessageKind.MID),
                times.apply(MessageKind.HNA),
                parameters.ofInterface(name).isCable() ? "ether" : "mesh",
                InterfaceSettings.allowedAddresses(node.settings(), name, node.family()).stream()
                        .findFirst(),
                InterfaceSettings.destination(node.settings(), name, node.family()),
                byAddress(parameters.ofInterface(name).qualityFactors(), node.family()));
    }

    private static Map<Address, Double> byAddress(QualityFactors factors, Family family) {
        Map<Address, Double> byAddress = new TreeMap<>(factors.byNeighbor());
        byAddress.keySet().removeIf(address -> address.family() != family);
        if (factors.others() < 1) {
            byAddress.put(Address.netmask(family, 0), factors.others());
        }
        return byAddress;
    }
}
