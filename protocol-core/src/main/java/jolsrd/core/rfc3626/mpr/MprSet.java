package jolsrd.core.rfc3626.mpr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.message.Address;

/** The neighbors that relay our broadcasts: the union of each interface's choice (RFC 3626 §8.3). */
public final class MprSet {
    private final LocalNode node;
    private final NeighborSet neighbors;
    private final MprSelection selection;
    private Set<Address> mprs = Set.of();
    private boolean outdated;

    public MprSet(LocalNode node, NeighborSet neighbors, MprSelection selection) {
        this.node = node;
        this.neighbors = neighbors;
        this.selection = selection;
        // §8.5 asks for a new selection after each change. The selection is put off until the set is read, so that a
        // burst of changes causes only one.
        node.observeNeighborhood(() -> outdated = true);
    }

    public Set<Address> addresses() {
        if (outdated) {
            Set<Address> union = new TreeSet<>();
            for (LocalInterface each : node.interfaces()) {
                union.addAll(selection.select(each.id(), candidates(each.id())));
            }
            mprs = Collections.unmodifiableSet(union);
            outdated = false;
        }
        return mprs;
    }

    private List<MprCandidate> candidates(InterfaceId on) {
        Set<Address> oneHop = new HashSet<>();
        Map<Address, Neighbor> ofInterface = new LinkedHashMap<>();
        for (Neighbor neighbor : neighbors.symmetric()) {
            // A tunnel may fail unnoticed. So a neighbor that we reach only by tunnel does not count as one hop away,
            // and if two radio hops reach that neighbor, an MPR covers it as well.
            if (neighbor.symmetricLinks().stream().anyMatch(link -> !link.isTunnel())) {
                oneHop.add(neighbor.address());
            }
            if (neighbor.symmetricLinks().stream().anyMatch(link -> link.on().equals(on))) {
                ofInterface.put(neighbor.address(), neighbor);
            }
        }
        List<MprCandidate> candidates = new ArrayList<>();
        for (Neighbor neighbor : ofInterface.values()) {
            if (!neighbor.willingness().isNever()) {
                Set<Address> reached = neighbors.reachedThrough(neighbor).keySet();
                reached.removeIf(ofInterface::containsKey);
                int degree = reached.size();
                reached.removeIf(oneHop::contains);
                candidates.add(new MprCandidate(neighbor.address(), neighbor.willingness(), reached, degree));
            }
        }
        return candidates;
    }
}
