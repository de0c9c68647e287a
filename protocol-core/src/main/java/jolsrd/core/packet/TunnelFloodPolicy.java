package jolsrd.core.packet;

import java.time.Duration;
import java.util.Optional;
import jolsrd.message.Message;

/** Decides whether and when a flooded message is sent over Internet links, where each byte is paid for. */
public interface TunnelFloodPolicy {
    TunnelFloodPolicy UNRESTRICTED = message -> Optional.of(Duration.ZERO);

    /**
     * Returns the extra delay for the message on Internet links, which lets more messages share a packet. The result is
     * empty if the message is not to be sent over Internet links at all.
     */
    Optional<Duration> delayOf(Message message);
}
