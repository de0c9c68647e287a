package jolsrd.core.node;

import java.util.List;
import jolsrd.message.Prefix;

/**
 * Decides which announced networks get a route. The longest listed prefix that contains the network decides. If both
 * lists have a prefix of that length, the network is rejected.
 */
public record NetworkFilter(List<Prefix> accept, List<Prefix> reject, boolean defaultRoute) {
    public static final NetworkFilter NONE = new NetworkFilter(List.of(), List.of(), true);

    public NetworkFilter {
        accept = List.copyOf(accept);
        reject = List.copyOf(reject);
    }

    public boolean accepts(Prefix network) {
        int rejected = longestMatch(reject, network);
        return (defaultRoute || !network.isDefault()) && (rejected < 0 || longestMatch(accept, network) > rejected);
    }

    private static int longestMatch(List<Prefix> list, Prefix network) {
        return list.stream()
                .filter(each -> each.contains(network))
                .mapToInt(Prefix::length)
                .max()
                .orElse(-1);
    }
}
