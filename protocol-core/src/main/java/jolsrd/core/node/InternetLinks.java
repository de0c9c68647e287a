package jolsrd.core.node;

import jolsrd.core.Cost;

/**
 * The operator's settings for Internet links.
 *
 * @param most the most Internet links that a node opens to the nodes that it learns of through the mesh
 * @param cost the cost of an Internet link that loses no packets
 */
public record InternetLinks(int most, Cost cost) {
    public static final InternetLinks DEFAULTS = new InternetLinks(4, Cost.ONE_HOP);
}
