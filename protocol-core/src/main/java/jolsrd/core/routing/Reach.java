package jolsrd.core.routing;

import jolsrd.core.Route;
import jolsrd.core.link.Link;
import jolsrd.message.Prefix;

/** How a node is reached: the link by which the path leaves us, and the path's length. */
record Reach(Link firstLink, int hops) {
    Reach oneHopFurther() {
        return new Reach(firstLink, hops + 1);
    }

    Route to(Prefix destination) {
        return new Route(destination, firstLink.address(), firstLink.on(), hops);
    }
}
