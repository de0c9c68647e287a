package jolsrd.sim.wifi;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An IP or ARP packet on its way over one hop.
 *
 * @param receiver null for a broadcast
 * @param bytes without the link layer's headers
 * @param arrival is told of each station that takes the frame in
 */
record Frame(FrameKind kind, @Nullable Station receiver, int bytes, Consumer<Station> arrival) {}
