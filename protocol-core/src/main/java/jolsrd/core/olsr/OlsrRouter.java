package jolsrd.core.olsr;

import java.util.List;
import java.util.random.RandomGenerator;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.node.LocalNode;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Address;

/** The Optimized Link State Routing protocol, RFC 3626. */
public final class OlsrRouter implements Router {
    private final LocalNode node;
    private final Repositories sets;
    private final Outbox outbox;
    private final Reception reception;
    private final Emission emission;
    private boolean stopping;

    /** A router with no interfaces yet. */
    public OlsrRouter(Address mainAddress, Parameters parameters, Numbering last, RandomGenerator random, Time now) {
        node = new LocalNode(mainAddress, parameters, random, now);
        sets = new Repositories(node);
        outbox = new Outbox(node, last.message());
        reception = new Reception(sets, outbox);
        emission = new Emission(sets, outbox, last.ansn());
    }

    @Override
    public void handle(Input input, Time now) {
        node.clock().advanceTo(now);
        if (input instanceof Input.PacketArrived arrival) {
            reception.receive(arrival);
        } else if (input instanceof Input.InterfacesChanged change) {
            interfacesChanged(change);
        } else if (input instanceof Input.LinkBroken broken) {
            sets.links.broken(broken.on(), broken.neighbor());
        } else if (input instanceof Input.Stopping) {
            stopping = true;
            emission.sayGoodbye();
        }
    }

    @Override
    public Output poll(Time now) {
        node.clock().advanceTo(now);
        if (!stopping) {
            emission.emitWhatIsDue();
        }
        return new Output(
                outbox.takeDue(),
                sets.updateRoutes(),
                node.takeNotices(),
                node.clock().nextDeadline());
    }

    private void interfacesChanged(Input.InterfacesChanged change) {
        List<LocalInterface> before = List.copyOf(node.interfaces());
        node.update(change);
        for (LocalInterface old : before) {
            LocalInterface current = node.interfaceWith(old.id());
            // A link is a pair of addresses: it survives a new name or MTU, but not a new address.
            if (current == null || !current.address().equals(old.address())) {
                sets.links.removeAllOn(old.id());
                outbox.forget(old.id());
            }
        }
        sets.neighborhoodChanged();
    }

    @Override
    public RouterState state() {
        return sets;
    }

    @Override
    public Numbering numbering() {
        return new Numbering(outbox.lastMessage(), emission.ansn());
    }
}
