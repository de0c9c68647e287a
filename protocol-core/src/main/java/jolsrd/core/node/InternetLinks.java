package jolsrd.core.node;

import jolsrd.core.Cost;

/**
 * The operator's say in Internet links.
 *
 * @param most how many a node opens to the nodes that it hears of in the mesh
 * @param cost of one that loses nothing
 */
public record InternetLinks(int most, Cost cost) {
    public static final InternetLinks DEFAULTS = new InternetLinks(4, Cost.ONE_HOP);
}
