package jolsrd.core.rfc3626.link;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Something that an extension keeps for each link, for as long as the link lasts. */
public final class PerLinkState<V> {
    private final Map<Link, V> notes = new LinkedHashMap<>();
    private final Function<Link, V> fresh;

    public PerLinkState(LinkSet links, Function<Link, V> fresh) {
        this.fresh = fresh;
        links.observeRemovals(notes::remove);
    }

    public V of(Link link) {
        return link.isRemoved() ? fresh.apply(link) : notes.computeIfAbsent(link, fresh);
    }
}
