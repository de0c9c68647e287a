package jolsrd.core.erbor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import jolsrd.core.Drop;
import jolsrd.core.Exits;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Problem;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.ext.address.SharedAddressDetector;
import jolsrd.core.ext.auth.PacketAdmission;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.Declarations;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Parameters;
import jolsrd.core.packet.Outbox;
import jolsrd.core.probe.NextHopProbes;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.LqHello;
import jolsrd.message.Message;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Update;

/**
 * A router for ERBOR (Effective Routing Based on Overhead Reduction), a distance-vector protocol. It broadcasts the
 * changes in its table, and processes only the updates of a few neighbors, its ERBOR relays.
 */
public final class ErborRouter implements Router {
    private final LocalNode node;
    private final SequenceNumber ansn;
    private final Outbox outbox;
    private final PacketAdmission admission;
    private final NextUpdateTable updates;
    private final RouteTable table;
    private final DistanceVectorRules rules;
    private final RelaySet relays;
    private final NeighborLinkSet neighborLinks;
    private final RelayLinkQuality relayQuality;
    private final UpdateSender updateSender;
    private final NextHopProbes probes;
    private final SharedAddressDetector sharedAddresses;
    private boolean stopping;

    public ErborRouter(Address mainAddress, Parameters parameters, Numbering last, RandomGenerator random, Time now) {
        node = new LocalNode(mainAddress, parameters, random, now);
        ansn = last.ansn();
        outbox = new Outbox(node, last.message());
        updates = new NextUpdateTable(node);
        table = new RouteTable(node, updates);
        sharedAddresses = new SharedAddressDetector(node);
        admission = new PacketAdmission(
                node,
                outbox,
                address -> table.route(Prefix.host(address)).isPresent(),
                sharedAddresses::challengeAnsweredTwice);
        rules = new DistanceVectorRules(node, table, updates);
        relays = new RelaySet(node, table, rules);
        neighborLinks = new NeighborLinkSet(node, relays);
        relayQuality = new RelayLinkQuality(node, neighborLinks, relays, table);
        updateSender = new UpdateSender(node, outbox, updates, rules, relays, relayQuality);
        probes = new NextHopProbes(node, new RelayFailures(neighborLinks));
        node.observeHelloRequests(on -> updateSender.sendSoon());
    }

    @Override
    public void handle(Input input, Time now) {
        node.clock().advanceTo(now);
        if (input instanceof Input.PacketArrived arrival) {
            if (admission.admits(arrival)) {
                arrival.packet().messages().forEach(message -> receive(arrival, message));
            }
        } else if (input instanceof Input.InterfacesChanged change && !change.equals(node.hostInterfaces())) {
            interfacesChanged(change);
        } else if (input instanceof Input.LinkBroken broken) {
            neighborLinks.removeIf(new LinkId(broken.on(), broken.neighbor())::equals);
        } else if (input instanceof Input.LinkSilent silent) {
            neighborLinks.linkSilent(new LinkId(silent.on(), silent.neighbor()), silent.probes());
        } else if (input instanceof Input.ProbeEvent event) {
            probes.handle(event);
        } else if (input instanceof Input.CarrierChanged carrier) {
            neighborLinks.removeIf(link -> !carrier.present() && link.on().equals(carrier.on()));
            updateSender.sendSoon();
        } else if (input instanceof Input.Reconfigured change
                && !change.parameters().equals(node.parameters())) {
            node.reconfigure(change.parameters());
            applyLocalChange();
        } else if (input instanceof Input.Stopping) {
            stopping = true;
            updateSender.sayGoodbye();
        }
    }

    private void receive(Input.PacketArrived arrival, Message message) {
        LinkId link = new LinkId(arrival.on(), arrival.source());
        Address sender = message.originator();
        if (!(message.body() instanceof Update update)) {
            if (message.body() instanceof Hello || message.body() instanceof LqHello) {
                node.problems()
                        .raise(
                                Problem.Kind.OTHER_PROTOCOL,
                                link.address(),
                                message.validity().duration());
            }
        } else if (node.hasAddress(sender) || node.hasAddress(link.address())) {
            if (!outbox.hasSent(message)) {
                node.problems()
                        .raise(
                                Problem.Kind.DUPLICATE_ADDRESS,
                                node.hasAddress(sender) ? sender : link.address(),
                                message.validity().duration());
            }
        } else if (!link.address().isRoutable()) {
            node.reportDrop(Drop.BAD_SOURCE, link.address());
        } else if (!sender.isRoutable() || node.owns(Prefix.host(sender))) {
            node.reportDrop(Drop.BAD_ORIGINATOR, link.address());
        } else {
            sharedAddresses.helloReceived(link, message);
            Optional.ofNullable(neighborLinks.updateReceived(
                            link, message, arrival.packet().sequence()))
                    .ifPresent(neighborLink -> processUpdate(neighborLink, update));
        }
    }

    private void processUpdate(NeighborLink neighborLink, Update update) {
        LinkId link = neighborLink.id();
        Optional<Update.Request> request = update.requests().stream()
                .filter(each -> each.of()
                        .equals(requireNonNull(node.findInterface(link.on())).address()))
                .findFirst();
        Relay relay = relays.find(neighborLink.neighbor());
        if (relay != null && relay.epoch() != update.epoch()) {
            relays.drop(relay);
            relay = null;
        }
        if (request.isPresent()) {
            neighborLink.resetProposals();
            node.problems().clear(Problem.Kind.ONE_WAY, link.address());
            updateSender.resendRequested(request.get().have());
            relay = relay == null ? relayQuality.accept(neighborLink, update.epoch()) : relay;
        }
        if (relay != null
                && relay.link().equals(link)
                && relay.trackVersion(update, node.clock().now())) {
            relays.process(relay, update);
        } else {
            node.countSkippedBytes(update.rows().size() * Update.Row.size(node.family()));
        }
        if (relay != null && relay.link().equals(link)) {
            probes.prepareNextHop(link);
            relays.checkAfterUpdate(relay, request.isEmpty() && update.namesAllRelays());
        }
    }

    private void interfacesChanged(Input.InterfacesChanged change) {
        List<LocalInterface> before = List.copyOf(node.interfaces());
        node.update(change);
        for (LocalInterface old : before) {
            LocalInterface current = node.findInterface(old.id());
            if (current == null || !current.address().equals(old.address())) {
                neighborLinks.removeIf(link -> link.on().equals(old.id()));
                outbox.forget(old.id());
            }
        }
        applyLocalChange();
    }

    /**
     * Adapts the table after our addresses, networks or settings have changed. We did not store the rows that we had no
     * use for before, so every ERBOR relay is asked for its full table.
     */
    private void applyLocalChange() {
        Declarations declared = Declarations.of(node);
        Set<Prefix> ours = new TreeSet<>(declared.networks());
        ours.add(Prefix.host(node.mainAddress()));
        declared.interfaces().forEach(address -> ours.add(Prefix.host(address)));
        relays.all().stream().filter(relay -> node.owns(relay.destination())).forEach(relays::drop);
        table.destinationsWhere((destination, path) ->
                        path.hops() == 0 ? !ours.contains(destination) : !rules.acceptsDestination(destination))
                .forEach(rules::delete);
        ours.forEach(destination -> table.put(destination, new RouteTable.Path(null, 0)));
        table.dropLingeringRoutes();
        relays.all().forEach(relay -> relay.requestFullTable(node.clock().now()));
        updateSender.sendSoon();
    }

    @Override
    public Output poll(Time now) {
        node.clock().advanceTo(now);
        if (!stopping) {
            relayQuality.releaseWeakRelays();
            updateSender.sendIfDue();
        }
        return new Output(
                outbox.takeDue(),
                table.takeChanges(),
                node.takeNotices(),
                List.of(),
                Exits.NONE,
                node.clock().nextDeadline(),
                probes.takeRequests());
    }

    @Override
    public RouterState state() {
        return new ErborRouterState(node, table, relays, neighborLinks);
    }

    @Override
    public Numbering numbering() {
        return new Numbering(outbox.lastMessage(), ansn);
    }
}
