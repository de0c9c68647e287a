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
    /** By then, what our predecessor sent before a restart has stopped circulating. */
    private static final Duration ECHOES_LAST = Duration.ofSeconds(15);

    /** A distant node that is calm is heard only every few minutes. */
    private static final Duration REMEMBERED = Duration.ofMinutes(6);

    private final LocalNode node;
    private final Outbox outbox;
    private final Time echoesEnd;

    DuplicateAddressDetector(LocalNode node, Outbox outbox) {
        this.node = node;
        this.outbox = outbox;
        this.echoesEnd = node.clock().in(ECHOES_LAST);
    }

    /** Usually our own, heard on another of our interfaces. One that nobody has relayed shows who sent it. */
    void packetFromOurAddress(Address source, Packet packet) {
        if (packet.messages().stream()
                .anyMatch(message ->
                        message.hopCount() == 0 && !(message.body() instanceof Seal) && !outbox.hasSent(message))) {
            node.problems().raise(Problem.Kind.DUPLICATE_ADDRESS, source, REMEMBERED);
        }
    }

    void messageInOurName(Message message) {
        boolean handedOver = message.hopCount() == Message.MAX_TTL;
        if (!outbox.hasSent(message)
                && !handedOver
                && (message.hopCount() == 0 || node.clock().hasReached(echoesEnd))) {
            node.problems().raise(Problem.Kind.DUPLICATE_ADDRESS, message.originator(), REMEMBERED);
        }
    }
}
