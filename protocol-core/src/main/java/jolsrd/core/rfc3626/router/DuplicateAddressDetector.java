package jolsrd.core.rfc3626.router;

import java.time.Duration;
import jolsrd.core.Problem;
import jolsrd.core.local.LocalNode;
import jolsrd.core.packet.Outbox;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Packet;
import jolsrd.message.Seal;

/** Notices another node that uses our address, by messages in our name that we have not sent. */
final class DuplicateAddressDetector {
    /** This long after our start, the messages that we sent before a restart have stopped circulating. */
    private static final Duration OLD_MESSAGE_LIFETIME = Duration.ofSeconds(15);

    /**
     * How long a duplicate address is reported. A distant node whose links do not change sends a TC only every few
     * minutes.
     */
    private static final Duration PROBLEM_VALIDITY = Duration.ofMinutes(6);

    private final LocalNode node;
    private final Outbox outbox;
    private final Time oldMessagesGoneAt;

    DuplicateAddressDetector(LocalNode node, Outbox outbox) {
        this.node = node;
        this.outbox = outbox;
        this.oldMessagesGoneAt = node.clock().in(OLD_MESSAGE_LIFETIME);
    }

    /**
     * Checks a packet whose source address is ours. Usually it is our own packet, heard on another of our interfaces.
     * It reveals another node only if it holds a message with hop count 0 that we did not send.
     */
    void checkPacketFromOurAddress(Address source, Packet packet) {
        if (packet.messages().stream()
                .anyMatch(message ->
                        message.hopCount() == 0 && !(message.body() instanceof Seal) && !outbox.hasSent(message))) {
            node.problems().raise(Problem.Kind.DUPLICATE_ADDRESS, source, PROBLEM_VALIDITY);
        }
    }

    void checkMessageWithOurOriginator(Message message) {
        boolean isCopy = message.hopCount() == Message.MAX_TTL;
        if (!outbox.hasSent(message)
                && !isCopy
                && (message.hopCount() == 0 || node.clock().hasReached(oldMessagesGoneAt))) {
            node.problems().raise(Problem.Kind.DUPLICATE_ADDRESS, message.originator(), PROBLEM_VALIDITY);
        }
    }
}
