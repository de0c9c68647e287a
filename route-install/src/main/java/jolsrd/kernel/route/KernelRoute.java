package jolsrd.kernel.route;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * A route's destination and next hop, in the kernel's terms. {@link TableEntry} adds its table, protocol and metric.
 *
 * @param gateway Linux's word for the next hop, which may be of the other IP version (RFC 8950). It is null if the
 *     destination is directly on the link.
 * @param device the index of the outgoing device, or 0 for another program's route that has several
 * @param source the preferred source address for packets that the host itself sends, or null for none
 */
public record KernelRoute(
        Destination destination,
        @Nullable InetAddress gateway,
        int device,
        @Nullable InetAddress source) {}
