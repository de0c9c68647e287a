package jolsrd.kernel.route;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * A route as the kernel holds it.
 *
 * @param gateway the next hop, or null if the destination is directly on the link
 * @param device the index of the outgoing device
 * @param source the preferred source address for packets that the host itself sends, or null for none
 */
public record KernelRoute(
        Destination destination,
        @Nullable InetAddress gateway,
        int device,
        @Nullable InetAddress source) {}
