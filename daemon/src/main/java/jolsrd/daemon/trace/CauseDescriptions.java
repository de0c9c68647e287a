package jolsrd.daemon.trace;

import java.util.Optional;
import java.util.stream.Collectors;
import jolsrd.core.Input;
import jolsrd.message.Challenges;
import jolsrd.message.Companion;
import jolsrd.message.Message;
import jolsrd.message.Seal;

/** Puts a router's inputs into words, as the causes of what it does next. */
final class CauseDescriptions {
    /** The cause given when no input explains a change, which means that something has expired or become due. */
    static final String TIMER = "a timer ran out";

    private static final int MAX_MESSAGES_NAMED = 4;

    private CauseDescriptions() {}

    /** Describes an input, or returns empty if the input cannot change a link or a route. */
    static Optional<String> describe(Input input) {
        if (input instanceof Input.PacketArrived arrival) {
            String messages = arrival.packet().messages().stream()
                    .filter(message -> !(message.body() instanceof Seal || message.body() instanceof Challenges))
                    .map(CauseDescriptions::describe)
                    .distinct()
                    .limit(MAX_MESSAGES_NAMED)
                    .collect(Collectors.joining(", "));
            return Optional.of(messages).filter(words -> !words.isEmpty());
        } else if (input instanceof Input.ProbeEvent probe) {
            return switch (probe.kind()) {
                case SENT -> Optional.empty();
                case ANSWERED -> Optional.of(probe.neighbor() + " answered a probe");
                case FAILED -> Optional.of(probe.neighbor() + " answered no probe");
            };
        } else if (input instanceof Input.LinkBroken broken) {
            return Optional.of("the kernel cannot reach " + broken.neighbor());
        } else if (input instanceof Input.LinkSilent silent) {
            return Optional.of(silent.neighbor() + " answered no probe");
        } else if (input instanceof Input.CarrierChanged carrier) {
            return Optional.of(carrier.present() ? "a carrier came" : "a carrier was lost");
        } else if (input instanceof Input.InterfacesChanged) {
            return Optional.of("the host's interfaces changed");
        } else if (input instanceof Input.Reconfigured) {
            return Optional.of("the settings changed");
        }
        return Optional.of(input instanceof Input.Stopping ? "the daemon is stopping" : "a sensor reported");
    }

    /** Describes a message. A companion is described as the HELLO or TC that it accompanies. */
    private static String describe(Message message) {
        String type = message.body() instanceof Companion companion
                ? (companion.type() == Companion.OF_HELLO ? "hello" : "tc")
                : MessageFields.typeOf(message);
        return type + " of " + message.originator();
    }
}
