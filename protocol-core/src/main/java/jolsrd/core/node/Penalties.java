package jolsrd.core.node;

import java.util.Map;
import jolsrd.core.Cost;
import jolsrd.message.Address;

/** Costs that the operator adds to links, by our interface's name and by a neighbor's address. */
public record Penalties(Map<String, Cost> byInterface, Map<Address, Cost> byNeighbor) {
    public static final Penalties NONE = new Penalties(Map.of(), Map.of());

    public Penalties {
        byInterface = Map.copyOf(byInterface);
        byNeighbor = Map.copyOf(byNeighbor);
    }

    /**
     * Returns a link's total penalty. An entry for the address of the neighbor's interface takes precedence over an
     * entry for the neighbor's main address.
     */
    public Cost of(String interfaceName, Address address, Address neighbor) {
        return byInterface
                .getOrDefault(interfaceName, Cost.ZERO)
                .plus(byNeighbor.getOrDefault(address, byNeighbor.getOrDefault(neighbor, Cost.ZERO)));
    }
}
