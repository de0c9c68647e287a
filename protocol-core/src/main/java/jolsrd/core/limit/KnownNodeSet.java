package jolsrd.core.limit;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;

/**
 * The nodes that any tuple names. Their number is limited separately, because each node may get a path and a route,
 * which take far more memory than the tuple does.
 */
public final class KnownNodeSet implements ExpiringMap.SizeLimit<Address> {
    private final Map<Address, Integer> referenceCounts = new HashMap<>();
    private final Quota nodes;

    KnownNodeSet(Quota nodes) {
        this.nodes = nodes;
    }

    public boolean contains(Address address) {
        return referenceCounts.containsKey(address);
    }

    public Set<Address> addresses() {
        return Collections.unmodifiableSet(referenceCounts.keySet());
    }

    @Override
    public boolean tryReserve(Address address) {
        if (!contains(address) && !nodes.tryTake(1)) {
            return false;
        }
        referenceCounts.merge(address, 1, Integer::sum);
        return true;
    }

    @Override
    public void free(Address address) {
        if (referenceCounts.computeIfPresent(address, (unused, count) -> count == 1 ? null : count - 1) == null) {
            nodes.release(1);
        }
    }
}
