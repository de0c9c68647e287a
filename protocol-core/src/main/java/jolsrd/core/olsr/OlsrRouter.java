package jolsrd.core.olsr;

import java.util.random.RandomGenerator;
import jolsrd.core.Input;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.assembly.OlsrRouterFactory;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Address;

/**
 * An OLSR router under the name that release 0.1.0 gave it.
 *
 * @deprecated Use {@link jolsrd.core.Routers#create}.
 */
@Deprecated(since = "0.2.0")
public final class OlsrRouter implements Router {
    private final Router router;

    public OlsrRouter(Address mainAddress, Parameters parameters, Numbering last, RandomGenerator random, Time now) {
        router = OlsrRouterFactory.create(mainAddress, parameters, last, random, now);
    }

    @Override
    public void handle(Input input, Time now) {
        router.handle(input, now);
    }

    @Override
    public Output poll(Time now) {
        return router.poll(now);
    }

    @Override
    public RouterState state() {
        return router.state();
    }

    @Override
    public Numbering numbering() {
        return router.numbering();
    }
}
