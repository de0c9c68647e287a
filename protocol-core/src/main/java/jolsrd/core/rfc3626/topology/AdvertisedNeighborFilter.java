package jolsrd.core.rfc3626.topology;

import java.util.function.Predicate;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.mpr.MprSet;
import jolsrd.core.rfc3626.neighbor.Neighbor;

/** Which neighbors a TC lists (RFC 3626 §15.1). */
public record AdvertisedNeighborFilter(LocalNode node, MprSet mprs) implements Predicate<Neighbor> {
    @Override
    public boolean test(Neighbor neighbor) {
        return switch (node.parameters().tcRedundancy()) {
            case SELECTORS -> neighbor.isMprSelector();
            case RELAYS -> neighbor.isMprSelector() || mprs.addresses().contains(neighbor.address());
            case ALL -> true;
        };
    }
}
