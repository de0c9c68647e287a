package jolsrd.kernel.route;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * A route as the kernel holds it.
 *
 * @param gateway null if the destination is on the link
 * @param source the address that the host's own packets get
 */
public record KernelRoute(
        Destination destination,
        @Nullable InetAddress gateway,
        int device,
        @Nullable InetAddress source) {}
