package jolsrd.daemon.show;

import jolsrd.core.LocalInterface;
import jolsrd.message.Family;
import org.jspecify.annotations.Nullable;

/** A configured interface in one address family. It has either {@code local} or a reason for waiting. */
public record InterfaceStatus(
        String name,
        Family family,
        @Nullable LocalInterface local,
        @Nullable String waiting,
        long packetsSent,
        long bytesSent,
        long packetsReceived) {}
