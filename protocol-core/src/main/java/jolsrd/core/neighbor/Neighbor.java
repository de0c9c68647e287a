package jolsrd.core.neighbor;

import java.util.ArrayList;
import java.util.List;
import jolsrd.core.link.Link;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.NeighborType;
import jolsrd.message.Willingness;

/** A neighbor tuple, with the two-hop tuples and the MPR selector tuple that depend on it (RFC 3626 §4.3). */
public final class Neighbor {
    private final Address address;
    private final Runnable changed;
    private final List<Link> links = new ArrayList<>();

    // By the address as listed, since the MID that names its owner may come later.
    private final ExpiringMap<Address, NeighborType> twoHop;
    private final Clock.Timer selectorTimer;
    private Willingness willingness = Willingness.DEFAULT;
    private boolean symmetric;

    Neighbor(Address address, Clock clock, Runnable changed) {
        this.address = address;
        this.changed = changed;
        this.twoHop = new ExpiringMap<>(clock, changed);
        this.selectorTimer = clock.timer(changed);
    }

    /** Its main address. */
    public Address address() {
        return address;
    }

    public Willingness willingness() {
        return willingness;
    }

    public boolean isSymmetric() {
        return symmetric;
    }

    /** Whether it has selected us as an MPR. */
    public boolean isMprSelector() {
        return selectorTimer.isSet();
    }

    public List<Link> symmetricLinks() {
        return links.stream().filter(Link::isSymmetric).toList();
    }

    boolean hasLinks() {
        return !links.isEmpty();
    }

    ExpiringMap<Address, NeighborType> twoHop() {
        return twoHop;
    }

    /** §8.1, and §8.5 on a neighbor's loss. */
    void linkChanged(Link link) {
        if (link.isRemoved()) {
            links.remove(link);
        } else if (!links.contains(link)) {
            links.add(link);
        }
        symmetric = links.stream().anyMatch(Link::isSymmetric);
        if (!symmetric) {
            twoHop.clear();
            selectorTimer.cancel();
        }
        changed.run();
    }

    void willingnessIs(Willingness value) {
        if (!value.equals(willingness)) {
            willingness = value;
            changed.run();
        }
    }

    void selectsUsUntil(Time time) {
        boolean before = isMprSelector();
        selectorTimer.set(time);
        if (!before) {
            changed.run();
        }
    }

    void deselectsUs() {
        if (isMprSelector()) {
            selectorTimer.cancel();
            changed.run();
        }
    }
}
