package jolsrd.core.rfc3626.neighbor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import jolsrd.core.Cost;
import jolsrd.core.Limit;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Willingness;

/** A neighbor tuple, with the two-hop tuples and the MPR selector tuple that depend on it (RFC 3626 §4.3). */
public final class Neighbor {
    private final Address address;
    private final Runnable changed;
    private final Comparator<Cost> order;
    private final List<Link> links = new ArrayList<>();

    // The keys are the addresses as the HELLO lists them, because the MID that maps one to a main address may arrive
    // later.
    private final ExpiringMap<Address, Cost> twoHop;
    private final Clock.Timer selectorTimer;
    private Willingness willingness = Willingness.DEFAULT;
    private List<Link> symmetricLinks = List.of();
    private boolean reportsCosts;

    Neighbor(Address address, LocalNode node) {
        this.address = address;
        this.order = node.parameters().metric().order();
        this.changed = node::notifyNeighborhoodChanged;
        this.twoHop = new ExpiringMap<>(
                node.clock(),
                listed -> node.notifyNeighborhoodChanged(),
                node.limits().sizeLimitForLinks(Limit.TWO_HOP));
        this.selectorTimer = node.clock().timer(changed);
    }

    /** Returns the neighbor's main address. */
    public Address address() {
        return address;
    }

    public Willingness willingness() {
        return willingness;
    }

    public boolean isSymmetric() {
        return !symmetricLinks.isEmpty();
    }

    /** Returns whether the neighbor has selected us as an MPR. */
    public boolean isMprSelector() {
        return selectorTimer.isSet();
    }

    /** Returns whether any link to the neighbor carries users' traffic, even a link that has just been lost. */
    public boolean carriesTraffic() {
        return links.stream().anyMatch(Link::carriesTraffic);
    }

    public List<Link> symmetricLinks() {
        return symmetricLinks;
    }

    /**
     * Returns the cheapest symmetric link, of which there must be at least one. Among links of equal cost it prefers a
     * radio link to a tunnel, and then a link to the neighbor's main address (§10 step 2).
     */
    public Link bestLink() {
        return symmetricLinks.size() == 1
                ? symmetricLinks.get(0)
                : Collections.min(
                        symmetricLinks,
                        Comparator.comparing(Link::cost, order)
                                .thenComparing(Link::isTunnel)
                                .thenComparing(link -> !link.address().equals(address)));
    }

    /** Returns whether the neighbor's HELLOs carry link costs in the metric that we use. */
    public boolean reportsCosts() {
        return reportsCosts;
    }

    void setReportsCosts(boolean value) {
        reportsCosts = value;
    }

    boolean hasLinks() {
        return !links.isEmpty();
    }

    ExpiringMap<Address, Cost> twoHop() {
        return twoHop;
    }

    /**
     * Updates the neighbor's status after a link has changed (§8.1). If the neighbor is no longer symmetric, its
     * two-hop and MPR selector tuples are removed (§8.5).
     */
    void linkChanged(Link link) {
        if (link.isRemoved()) {
            links.remove(link);
        } else if (!links.contains(link)) {
            links.add(link);
        }
        symmetricLinks = links.stream().filter(Link::isSymmetric).toList();
        if (!isSymmetric()) {
            twoHop.clear();
            selectorTimer.cancel();
        }
        changed.run();
    }

    void setWillingness(Willingness value) {
        if (!value.equals(willingness)) {
            willingness = value;
            changed.run();
        }
    }

    void setMprSelectorUntil(Time time) {
        boolean before = isMprSelector();
        selectorTimer.set(time);
        if (!before) {
            changed.run();
        }
    }

    void clearMprSelector() {
        if (isMprSelector()) {
            selectorTimer.cancel();
            changed.run();
        }
    }
}
