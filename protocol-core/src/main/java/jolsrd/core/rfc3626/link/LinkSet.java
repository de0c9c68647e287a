package jolsrd.core.rfc3626.link;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.LocalInterface;
import jolsrd.core.RouterState.LinkEntry.Status;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import org.jspecify.annotations.Nullable;

/** The links of all our interfaces (RFC 3626 §7.1). */
public final class LinkSet {
    private final Map<LinkId, Link> links = new LinkedHashMap<>();
    private final List<Consumer<Link>> removalObservers = new ArrayList<>();
    private final List<Consumer<Link>> changeObservers = new ArrayList<>();
    private final LocalNode node;
    private final Consumer<Link> changed;

    /** {@code changed} is told of each link that has appeared, changed its status or been removed. */
    public LinkSet(LocalNode node, Consumer<Link> changed) {
        this.node = node;
        this.changed = changed;
        node.limits()
                .observeSweeps(unreached -> List.copyOf(links.values()).stream()
                        .filter(link -> !link.isSymmetric() && links.size() > Limit.LINKS.most() / 2)
                        .forEach(Link::remove));
    }

    /** Adds an observer that is told of the same changes as the constructor's callback, after that callback. */
    public void observeChanges(Consumer<Link> observer) {
        changeObservers.add(observer);
    }

    public void observeRemovals(Consumer<Link> observer) {
        removalObservers.add(observer);
    }

    public boolean hasRoomFor(InterfaceId on, Address source) {
        boolean room = links.size() < Limit.LINKS.most() || find(on, source) != null;
        if (!room) {
            node.limits().recordRefusal(Limit.LINKS);
        }
        return room;
    }

    /** Creates or updates the link over which a HELLO has arrived (§7.1.1). */
    public Link process(LocalInterface on, Address source, Message message, Hello hello) {
        Link link = find(on.id(), source);
        if (link != null && !link.neighbor().equals(message.originator())) {
            link.remove(); // The interface now belongs to a node with another main address.
            link = null;
        }
        if (link == null) {
            link = new Link(node, new LinkId(on.id(), source), message.originator(), this::linkChanged);
            links.put(link.id(), link);
            node.limits().quota(Limit.LINKS).tryTake(1);
        }
        link.helloReceived(hello, message.validity().duration(), on.address());
        return link;
    }

    public void markHeard(InterfaceId on, Address source) {
        Link link = find(on, source);
        if (link != null) {
            link.markHeard();
        }
    }

    /** Handles the link layer's report that a link is broken (§13). */
    public void markBroken(InterfaceId on, Address address) {
        Link link = find(on, address);
        if (link != null) {
            link.markBroken();
        }
    }

    public void removeAllOn(InterfaceId id) {
        on(id).forEach(Link::remove);
    }

    public @Nullable Link find(InterfaceId on, Address address) {
        return links.get(new LinkId(on, address));
    }

    public List<Link> on(InterfaceId id) {
        return links.values().stream().filter(link -> link.on().equals(id)).toList();
    }

    public boolean hasAnyOn(InterfaceId id) {
        return anyMatchOn(id, link -> true);
    }

    /** Whether a link of this interface is symmetric, or lately was. */
    public boolean hasOrHadSymmetricLinkOn(InterfaceId id) {
        return anyMatchOn(id, link -> link.isSymmetric() || link.status() == Status.LOST);
    }

    private boolean anyMatchOn(InterfaceId id, Predicate<Link> wanted) {
        for (Link link : links.values()) {
            if (link.on().equals(id) && wanted.test(link)) {
                return true;
            }
        }
        return false;
    }

    public Collection<Link> all() {
        return Collections.unmodifiableCollection(links.values());
    }

    private void linkChanged(Link link) {
        if (link.isRemoved() && links.remove(link.id(), link)) {
            node.limits().quota(Limit.LINKS).release(1);
            removalObservers.forEach(observer -> observer.accept(link));
        }
        changed.accept(link);
        changeObservers.forEach(observer -> observer.accept(link));
    }
}
