package jolsrd.core.packet;

import java.time.Duration;
import java.util.Optional;
import jolsrd.message.Message;

/** Decides what a flood may cost on Internet links, where each byte is paid for. */
public interface TunnelFloodPolicy {
    TunnelFloodPolicy FREE = message -> Optional.of(Duration.ZERO);

    /** How much longer than on the radio the message may wait for company. Empty if it is not to cross at all. */
    Optional<Duration> delayOf(Message message);
}
