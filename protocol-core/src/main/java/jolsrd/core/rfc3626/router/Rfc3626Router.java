package jolsrd.core.rfc3626.router;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jolsrd.core.Exits;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.RouteChange;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkSet;
import jolsrd.core.time.Time;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** The Optimized Link State Routing protocol, RFC 3626. */
public final class Rfc3626Router implements Router {
    /**
     * How many times the goodbye messages are sent. A neighbor that misses them keeps its routes through us for half a
     * minute, and no later message corrects that.
     */
    private static final int GOODBYE_SENDS = 3;

    private final LocalNode node;
    private final RouterParts parts;
    private final LinkSet links;
    private final PacketProcessor packetProcessor;
    private final MessageGenerator messageGenerator;

    /** The route changes that no poll has returned yet. They are kept here so that a poll which throws loses none. */
    private List<RouteChange> changes = new ArrayList<>();

    private boolean stopping;

    /** The router has no interfaces until it is told of some. */
    public Rfc3626Router(RouterParts parts) {
        this.parts = parts;
        node = parts.sets().node();
        links = parts.sets().links();
        packetProcessor = new PacketProcessor(parts);
        messageGenerator = new MessageGenerator(parts);
    }

    @Override
    public void handle(Input input, Time now) {
        node.clock().advanceTo(now);
        if (input instanceof Input.PacketArrived arrival) {
            if (parts.admission().test(arrival)) {
                packetProcessor.receive(arrival);
            }
        } else if (input instanceof Input.InterfacesChanged change) {
            interfacesChanged(change);
        } else if (input instanceof Input.LinkBroken broken) {
            linkBroken(links.find(broken.on(), broken.neighbor()));
        } else if (input instanceof Input.LinkSilent silent) {
            linkSilent(silent);
        } else if (input instanceof Input.ProbeEvent event) {
            parts.probes().handle(event);
        } else if (input instanceof Input.CarrierChanged carrier) {
            carrierChanged(carrier);
        } else if (input instanceof Input.Reconfigured change) {
            applyLocalChange(() -> node.reconfigure(change.parameters()));
        } else if (input instanceof Input.Reading reading) {
            node.readings().update(reading);
        } else if (input instanceof Input.Stopping) {
            stopping = true;
            parts.extensions().forEach(RouterExtension::beforeGoodbye);
            messageGenerator.sayGoodbye();
        }
    }

    @Override
    public Output poll(Time now) {
        node.clock().advanceTo(now);
        parts.table().update(changes);
        Exits exits = parts.exits().get();
        if (!stopping) {
            messageGenerator.emitWhatIsDue(() -> parts.table().update(changes));
        }
        Output output = new Output(
                parts.outbox().takeDue(stopping ? GOODBYE_SENDS : 1),
                changes,
                node.takeNotices(),
                parts.tunnels().get(),
                exits,
                node.clock().nextDeadline(),
                parts.probes().takeRequests());
        changes = new ArrayList<>();
        return output;
    }

    private void linkSilent(Input.LinkSilent silent) {
        Link link = links.find(silent.on(), silent.neighbor());
        if (link != null && silent.probes() >= parts.metric().deliveryOf(link).toleratedProbeLosses()) {
            linkBroken(link);
        }
    }

    /**
     * Handles a break that the link layer has reported. The link layer notices a break only when it tries to send, so
     * the link is also marked as carrying traffic.
     */
    private void linkBroken(@Nullable Link link) {
        if (link != null) {
            link.markCarryingTrafficFor(node.parameters().neighborHoldTime());
            links.markBroken(link.on(), link.address());
        }
    }

    private void carrierChanged(Input.CarrierChanged carrier) {
        if (!carrier.present()) {
            links.on(carrier.on()).forEach(link -> links.markBroken(link.on(), link.address()));
        } else if (node.findInterface(carrier.on()) != null) {
            node.requestHello(carrier.on());
        }
    }

    private void interfacesChanged(Input.InterfacesChanged change) {
        if (change.equals(node.hostInterfaces())) {
            return;
        }
        List<LocalInterface> before = List.copyOf(node.interfaces());
        applyLocalChange(() -> node.update(change));
        for (LocalInterface old : before) {
            LocalInterface current = node.findInterface(old.id());
            // A link is a pair of addresses: it survives a new name or MTU, but not a new address.
            if (current == null || !current.address().equals(old.address())) {
                links.removeAllOn(old.id());
                parts.outbox().forget(old.id());
                messageGenerator.forget(old.id());
            }
        }
    }

    /** Applies a change that may alter which destinations are our own, and has all routes checked again. */
    private void applyLocalChange(Runnable change) {
        Set<Prefix> owned = node.ownPrefixes();
        change.run();
        parts.table().markAllOutdated(owned);
        node.notifyNeighborhoodChanged();
    }

    @Override
    public RouterState state() {
        return new OlsrRouterState(parts, parts.sets());
    }

    @Override
    public Numbering numbering() {
        return new Numbering(parts.outbox().lastMessage(), parts.tcGenerator().ansn());
    }
}
