package jolsrd.core.ext.names;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import jolsrd.core.Drop;
import jolsrd.core.Input;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.local.LocalNode;
import jolsrd.core.packet.Outbox;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.RouterExtension;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.routing.RoutingTable;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Message;
import jolsrd.message.NameExchange;
import jolsrd.message.NameMessage;
import jolsrd.message.Names;

/**
 * The entry point of this package. It passes the router's events to the parts that announce, store, request and copy
 * names. It sends nothing until the host has given it an {@link Input.NamesRead}.
 */
public final class NameService implements RouterExtension {
    private final LocalNode node;
    private final Repositories sets;
    private final NameOwnership ownership;
    private final NameTable table;
    private final NameAnnouncer announcer;
    private final NameRequester requester;
    private final NameCopySender copySender;

    /** Without {@code asksNeighbors} it sends and reads olsrd's message alone. */
    public NameService(
            Repositories sets,
            Paths paths,
            RoutingTable routes,
            Outbox outbox,
            BooleanSupplier mayHaveFixedTimerNodes,
            boolean asksNeighbors) {
        this.node = sets.node();
        this.sets = sets;
        this.ownership = new NameOwnership(sets);
        this.table = new NameTable(node);
        this.announcer = new NameAnnouncer(sets, ownership, routes, outbox, mayHaveFixedTimerNodes);
        this.requester = new NameRequester(sets, paths, outbox);
        this.copySender = new NameCopySender(node, outbox, this::find);
        node.readings().observe(Input.NamesRead.class, reading -> {
            announcer.configure(reading);
            if (asksNeighbors) {
                requester.start();
            }
        });
    }

    @Override
    public void beforeTcSent(ChangeLevel change) {
        announcer.sendWithTcIfDue();
    }

    @Override
    public void beforeGoodbye() {
        announcer.withdraw();
    }

    @Override
    public void floodReceived(Message message) {
        Address originator = message.originator();
        int type = message.body().type();
        if (type == NameMessage.TYPE) {
            boolean hadNames = hasNames(originator);
            read(originator, message.body())
                    .filter(names -> table.storeFlooded(message, names))
                    .ifPresent(names ->
                            stored(originator, names, message.validity().duration(), hadNames));
        } else if (type == NameExchange.TYPE
                && requester.isStarted()
                && message.hopCount() == 0
                && sets.neighbors().isSymmetric(originator)) {
            NameExchange.read(node.family(), message.body()).ifPresent(exchange -> receive(originator, exchange));
        }
    }

    private void receive(Address neighbor, NameExchange exchange) {
        if (exchange instanceof NameExchange.Request request) {
            if (request.asked().map(node::hasAddress).orElse(true)) {
                copySender.requested(sets.bestLinkTo(neighbor).on(), request);
            }
        } else if (exchange instanceof NameExchange.Copies answer) {
            for (NameExchange.Copy copy : answer.copies()) {
                Address originator = copy.originator();
                copySender.copyOverheard(sets.bestLinkTo(neighbor).on(), originator);
                if (originator.isRoutable() && !node.hasAddress(originator)) {
                    boolean hadNames = hasNames(originator);
                    read(originator, copy.names())
                            .filter(names -> table.storeCopy(originator, names, copy.validFor()))
                            .ifPresent(names -> stored(originator, names, table.validFor(originator), hadNames));
                }
            }
        }
    }

    private Optional<Names> read(Address originator, Body body) {
        return NameMessage.read(node.family(), body, () -> node.reportDrop(Drop.BAD_NAME, originator));
    }

    private boolean hasNames(Address originator) {
        return table.find(originator).filter(entry -> !entry.names().isEmpty()).isPresent();
    }

    /** An olsrd without a name floods empty messages for ever. They withdraw nothing, and must cause no requests. */
    private void stored(Address originator, Names names, Duration validFor, boolean hadNames) {
        if (!names.isEmpty()) {
            requester.namesLearned(originator, validFor);
            copySender.namesLearned(originator);
        } else if (hadNames) {
            requester.namesWithdrawn(originator);
        }
    }

    private Optional<NameEntry> find(Address originator) {
        return originator.equals(node.mainAddress()) ? announcer.lastSent() : table.find(originator);
    }

    @Override
    public Optional<String> nameOf(Address mainAddress) {
        return find(mainAddress).flatMap(entry -> entry.names().nameOf(mainAddress));
    }

    /** Ownership is checked here and not on arrival, because a node's MID or HNA may arrive after its names. */
    @Override
    public List<NameEntry> names() {
        List<NameEntry> entries = new ArrayList<>();
        announcer.current().ifPresent(entries::add);
        for (NameEntry entry : table.entries()) {
            entries.add(new NameEntry(
                    entry.originator(), ownership.ownedPart(entry.originator(), entry.names()), entry.validFor()));
        }
        return entries;
    }
}
