package jolsrd.core.ext.auth;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jolsrd.core.Drop;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.Problem;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Authentication;
import jolsrd.core.packet.Outbox;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Seal;

/** Decides which received packets the router processes, by their authentication and their sender's rate. */
public final class PacketAdmission {
    private static final Duration PROBLEM_VALIDITY = Duration.ofSeconds(30);

    private final LocalNode node;
    private final Outbox outbox;
    private final ReplayProtection replayProtection;
    private final SenderRateLimit rateLimit;

    /**
     * {@code hasRouteTo} says whether we have a route to a main address. {@code answeredTwice} is called with an
     * address from which two different nodes have answered the same challenge.
     */
    public PacketAdmission(
            LocalNode node, Outbox outbox, Predicate<Address> hasRouteTo, Consumer<Address> answeredTwice) {
        this.node = node;
        this.outbox = outbox;
        this.replayProtection = new ReplayProtection(node, outbox, hasRouteTo, answeredTwice);
        this.rateLimit = new SenderRateLimit(node);
    }

    /**
     * Whether the packet is to be processed. The rate is checked last, so that a stranger who forges a member's address
     * cannot use up that member's rate limit.
     */
    public boolean admits(Input.PacketArrived arrival) {
        LocalInterface on = node.findInterface(arrival.on());
        Authentication authentication = node.parameters().authentication();
        if (on == null) {
            return false;
        }
        if (authentication.keys() == 0) {
            if (arrival.packet().seal().filter(Seal::required).isPresent()) {
                node.problems().raise(Problem.Kind.KEY_NEEDED, arrival.source(), PROBLEM_VALIDITY);
            }
        } else if (!isAuthenticAndFresh(on, arrival) && authentication.required()) {
            return false;
        }
        return rateLimit.admits(new LinkId(on.id(), arrival.source()));
    }

    private boolean isAuthenticAndFresh(LocalInterface on, Input.PacketArrived arrival) {
        Address source = arrival.source();
        Seal seal = arrival.packet().seal().orElse(null);
        if (arrival.authenticity() == Authenticity.OTHER_KEY) {
            return refuse(source, Problem.Kind.OTHER_KEY, Drop.OTHER_KEY);
        } else if (arrival.authenticity() != Authenticity.AUTHENTIC || seal == null) {
            return refuse(source, Problem.Kind.NO_KEY, Drop.UNSIGNED);
        } else if (outbox.hasSealed(seal)) {
            // This is our own packet, heard on another of our interfaces.
            return false;
        }
        Optional<Drop> dropReason = replayProtection.check(on, source, seal, arrival.packet());
        if (dropReason.isEmpty()) {
            List.of(Problem.Kind.OTHER_KEY, Problem.Kind.NO_KEY, Problem.Kind.KEY_NEEDED)
                    .forEach(kind -> node.problems().clear(kind, source));
        }
        dropReason.ifPresent(reason -> reportDrop(reason, source));
        return dropReason.isEmpty();
    }

    /**
     * Raises the problem even while unsigned packets are accepted, so that the operator can see which nodes would be
     * shut out if the key were required.
     */
    private boolean refuse(Address source, Problem.Kind problem, Drop reason) {
        node.problems().raise(problem, source, PROBLEM_VALIDITY);
        reportDrop(reason, source);
        return false;
    }

    private void reportDrop(Drop reason, Address source) {
        if (node.parameters().authentication().required()) {
            node.reportDrop(reason, source);
        }
    }
}
