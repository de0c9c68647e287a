package jolsrd.sim.wifi;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An IP or ARP packet on its way over one hop.
 *
 * @param receiver the station that the frame is addressed to; null for a broadcast
 * @param bytes the packet's size without the link layer's headers
 * @param arrival called for each station that receives the frame
 */
record Frame(FrameKind kind, @Nullable Station receiver, int bytes, Consumer<Station> arrival) {}
