package jolsrd.sim;

import java.util.function.Consumer;
import jolsrd.core.Output;

/** Carries a radio's packets in place of the separate links that {@link Radio#reach} makes. */
public interface LinkLayer {
    /** Sends an IP packet of this size to all in range. {@code heard} is told of each radio as the packet arrives. */
    void broadcast(int bytes, Consumer<Radio> heard);

    /** Does what the router asks of its kernel, and reports the results to it. */
    void probe(Output.Probe request);
}
