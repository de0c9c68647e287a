package jolsrd.core.ext.olsrd;

import jolsrd.core.metric.LinkCostFunction;
import jolsrd.core.metric.LinkMeasurement;
import jolsrd.core.metric.LinkQualities;
import jolsrd.core.metric.LinkSensor;
import jolsrd.core.node.InterfaceParameters;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.rfc3626.routing.ShortestPaths;

/** The parts of a router that speaks olsrd's link-quality dialect. It rates links and finds paths as olsrd does. */
public final class OlsrdLinkQuality {
    private final Repositories sets;
    private final OlsrdCostFunction costFunction;

    public OlsrdLinkQuality(Repositories sets) {
        this.sets = sets;
        costFunction = new OlsrdCostFunction(sets.node().parameters().lqAlgorithm());
    }

    public LinkCostFunction costFunction() {
        return costFunction;
    }

    /** Returns the sensor that adds an interface's quality factors and cable mode to its links' measurements. */
    public LinkSensor interfaceRating() {
        return (link, measurement) -> {
            InterfaceParameters on =
                    sets.node().parameters().ofInterface(sets.node().nameOf(link.on()));
            return measurement.withRating(
                    new LinkMeasurement.Rating(on.qualityFactors().of(link.address()), on.isCable()));
        };
    }

    public Dialect dialect(LinkQualities qualities) {
        return new LqDialect(sets, qualities, costFunction);
    }

    public PathSearch pathSearch() {
        return new ShortestPaths(sets, new OlsrdGraph(sets.neighbors(), sets.topology()));
    }
}
