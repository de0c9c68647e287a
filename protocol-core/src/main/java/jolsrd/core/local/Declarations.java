package jolsrd.core.local;

import java.util.List;
import jolsrd.core.LocalInterface;
import jolsrd.message.Address;
import jolsrd.message.Prefix;

/** What we declare by MID (RFC 3626 §5.2) and announce by HNA (§12.3). */
public record Declarations(List<Address> interfaces, List<Prefix> networks) {
    public static final Declarations NONE = new Declarations(List.of(), List.of());

    public static Declarations of(LocalNode node) {
        return new Declarations(
                node.interfaces().stream()
                        .map(LocalInterface::address)
                        .filter(address -> !address.equals(node.mainAddress()))
                        .filter(address -> !Prefix.host(address).isIpv6LinkLocal()) // of no use beyond its own link
                        .distinct()
                        .toList(),
                node.parameters().announced().stream()
                        .filter(network -> network.family() == node.family())
                        .sorted()
                        .toList());
    }
}
