package jolsrd.sim;

import java.util.function.Consumer;
import jolsrd.core.Output;

/** Carries a radio's packets in place of the separate links that {@link Radio#reach} makes. */
public interface LinkLayer {
    /** Broadcasts an IP packet of this size. {@code heard} is called for each radio that receives it, on arrival. */
    void broadcast(int bytes, Consumer<Radio> heard);

    /**
     * Carries out a router's request to probe a neighbor, as the kernel would, and reports the results to the router.
     */
    void probe(Output.Probe request);
}
