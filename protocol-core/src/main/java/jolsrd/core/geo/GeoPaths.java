package jolsrd.core.geo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.repository.Repositories;
import jolsrd.core.routing.Reach;
import jolsrd.core.seam.PathSearch;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/** The way to each sink, the way back to each source whose chain we are on, and our neighbors. */
public final class GeoPaths implements PathSearch {
    private final Repositories sets;
    private final Geo geo;
    private Map<Address, Reach> reaches = Map.of();

    public GeoPaths(Repositories sets, Geo geo) {
        this.sets = sets;
        this.geo = geo;
    }

    @Override
    public void update(boolean neighborhoodChanged, List<Ends> changedLinks, Consumer<Address> changed) {
        if (!neighborhoodChanged) {
            return;
        }
        Map<Address, Reach> before = reaches;
        reaches = new HashMap<>();
        geo.relays().forEach((sink, offer) -> add(sink, offer.relay().address(), offer.distance()));
        geo.inbound()
                .forEach(chain ->
                        add(chain.row().source(), chain.selector(), chain.row().hops()));
        sets.neighbors().symmetric().forEach(neighbor -> add(neighbor.address(), neighbor.address(), 1));
        for (Map<Address, Reach> either : List.of(before, reaches)) {
            either.keySet().stream()
                    .filter(node -> !Objects.equals(before.get(node), reaches.get(node)))
                    .forEach(changed);
        }
    }

    private void add(Address node, Address nextHop, int hops) {
        reaches.putIfAbsent(node, new Reach(sets.bestLinkTo(nextHop), hops, Cost.ofHops(hops)));
    }

    @Override
    public @Nullable Reach reach(Address node) {
        return reaches.get(node);
    }

    /** Nobody knows the nodes in between. */
    @Override
    public List<Hop> trace(Address node) {
        return Stream.ofNullable(reaches.get(node))
                .flatMap(reach -> Stream.of(
                                new Hop(reach.firstLink().neighbor(), Cost.ONE_HOP), new Hop(node, reach.weight()))
                        .skip(reach.firstLink().neighbor().equals(node) ? 1 : 0))
                .toList();
    }

    @Override
    public boolean weighsCosts() {
        return true;
    }
}
