package jolsrd.core.rfc3626.link;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A value that an extension keeps for each link, for as long as the link exists. */
public final class PerLinkState<V> {
    private final Map<Link, V> values = new LinkedHashMap<>();
    private final Function<Link, V> initialValue;

    public PerLinkState(LinkSet links, Function<Link, V> initialValue) {
        this.initialValue = initialValue;
        links.observeRemovals(values::remove);
    }

    public V of(Link link) {
        return link.isRemoved() ? initialValue.apply(link) : values.computeIfAbsent(link, initialValue);
    }
}
