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

/** Decides which packets a router reads. */
public final class PacketAdmission {
    private static final Duration PROBLEM_SHOWN = Duration.ofSeconds(30);

    private final LocalNode node;
    private final Outbox outbox;
    private final ReplayProtection replayProtection;
    private final SenderRateLimit rateLimit;

    /** {@code hasRouteTo} tests a main address. {@code answeredTwice} gets an address that two members use. */
    public PacketAdmission(
            LocalNode node, Outbox outbox, Predicate<Address> hasRouteTo, Consumer<Address> answeredTwice) {
        this.node = node;
        this.outbox = outbox;
        this.replayProtection = new ReplayProtection(node, outbox, hasRouteTo, answeredTwice);
        this.rateLimit = new SenderRateLimit(node);
    }

    /** The rate is looked at last, so that a stranger who uses a member's address cannot spend that member's share. */
    public boolean admits(Input.PacketArrived arrival) {
        LocalInterface on = node.interfaceWith(arrival.on());
        Authentication ours = node.parameters().authentication();
        if (on == null) {
            return false;
        }
        if (ours.keys() == 0) {
            if (arrival.packet().seal().filter(Seal::required).isPresent()) {
                node.problems().raise(Problem.Kind.KEY_NEEDED, arrival.source(), PROBLEM_SHOWN);
            }
        } else if (!isFromMember(on, arrival) && ours.required()) {
            return false;
        }
        return rateLimit.admits(new LinkId(on.id(), arrival.source()));
    }

    private boolean isFromMember(LocalInterface on, Input.PacketArrived arrival) {
        Address source = arrival.source();
        Seal seal = arrival.packet().seal().orElse(null);
        if (arrival.authenticity() == Authenticity.OTHER_KEY) {
            return refuse(source, Problem.Kind.OTHER_KEY, Drop.OTHER_KEY);
        } else if (arrival.authenticity() != Authenticity.AUTHENTIC || seal == null) {
            return refuse(source, Problem.Kind.NO_KEY, Drop.UNSIGNED);
        } else if (outbox.hasSealed(seal)) {
            return false; // heard on another of our interfaces
        }
        Optional<Drop> fault = replayProtection.check(on, source, seal, arrival.packet());
        if (fault.isEmpty()) {
            List.of(Problem.Kind.OTHER_KEY, Problem.Kind.NO_KEY, Problem.Kind.KEY_NEEDED)
                    .forEach(kind -> node.problems().clear(kind, source));
        }
        fault.ifPresent(reason -> count(reason, source));
        return fault.isEmpty();
    }

    /** Also while we accept all, so that the operator sees who would be shut out. */
    private boolean refuse(Address source, Problem.Kind problem, Drop reason) {
        node.problems().raise(problem, source, PROBLEM_SHOWN);
        count(reason, source);
        return false;
    }

    private void count(Drop reason, Address source) {
        if (node.parameters().authentication().required()) {
            node.dropped(reason, source);
        }
    }
}
