package jolsrd.kernel.host;

import java.util.Optional;
import jolsrd.kernel.route.Destination;

/**
 * How the host reaches a network without the mesh.
 *
 * @param device the device by which the host's own route to exactly this network leaves; empty if it has no such route
 */
public record OwnRoute(Destination network, Optional<String> device) {}
