package jolsrd.core;

import java.util.random.RandomGenerator;
import jolsrd.core.assembly.OlsrRouterFactory;
import jolsrd.core.erbor.ErborRouter;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.time.Time;
import jolsrd.message.Address;

/** Creates the kind of router that runs the configured protocol. */
public final class Routers {
    private Routers() {}

    /** Creates a router that has no interfaces yet. */
    public static Router create(
            Address mainAddress, Parameters parameters, Numbering last, RandomGenerator random, Time now) {
        return parameters.protocol() == Protocol.ERBOR
                ? new ErborRouter(mainAddress, parameters, last, random, now)
                : OlsrRouterFactory.create(mainAddress, parameters, last, random, now);
    }
}
