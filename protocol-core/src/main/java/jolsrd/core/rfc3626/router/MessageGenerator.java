package jolsrd.core.rfc3626.router;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.local.Declarations;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.MessageKind;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.HelloGenerator;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.time.ChangeLevel;
import jolsrd.core.time.SendSchedule;
import jolsrd.message.Body;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** Originates HELLO, TC, MID and HNA messages when they are due. */
final class MessageGenerator {
    private static final int WITHDRAWAL_REPEATS = 4;

    /** What an interface's last HELLO said. */
    private record HelloContent(Hello hello, List<Cost> costs, List<Object> extensionContent) {}

    private final LocalNode node;
    private final Repositories sets;
    private final RouterParts parts;
    private final HelloGenerator helloGenerator;
    private final Map<InterfaceId, SendSchedule> helloSchedules = new HashMap<>();
    private final Map<InterfaceId, HelloContent> lastHellos = new HashMap<>();
    private final Map<Prefix, Integer> withdrawals = new TreeMap<>();
    private final SendSchedule tcSchedule;
    private final FloodTimers tcTimers;
    private final FloodTimers midTimers;
    private final FloodTimers hnaTimers;
    private Declarations declared = Declarations.NONE;

    MessageGenerator(RouterParts parts) {
        this.sets = parts.sets();
        this.node = sets.node();
        this.parts = parts;
        this.helloGenerator = new HelloGenerator(node, sets.links(), sets.neighbors());
        this.tcSchedule = parts.timers().newTcSchedule();
        this.tcTimers = new FloodTimers(node, parts.timers(), MessageKind.TC);
        this.midTimers = new FloodTimers(node, parts.timers(), MessageKind.MID);
        this.hnaTimers = new FloodTimers(node, parts.timers(), MessageKind.HNA);
        node.observeHelloRequests(on -> helloSchedule(on).requestSend());
        node.observeContentChanges(() -> {
            helloSchedules.values().forEach(SendSchedule::contentMayHaveChanged);
            tcSchedule.contentMayHaveChanged();
        });
    }

    /**
     * Sends the messages that are due. {@code updateRoutes} is run after new costs have come into force, and before the
     * messages that advertise those costs are built.
     */
    void emitWhatIsDue(Runnable updateRoutes) {
        // TC, MID and HNA messages have one schedule, so that they share a packet on every hop.
        boolean roundIsDue = tcSchedule.shouldSendNow(this::tcChange);
        ChangeLevel change = roundIsDue ? tcChange() : ChangeLevel.NONE;
        boolean tcIsDue = roundIsDue && (change != ChangeLevel.NONE || tcTimers.isAnyDue());
        if (tcIsDue) {
            parts.metric().applyCostsBeforeTc();
            updateRoutes.run();
        }
        // HELLOs are sent first, because they may select the MPRs that must relay the TC.
        for (LocalInterface each : node.interfaces()) {
            InterfaceId on = each.id();
            if (helloSchedule(on).shouldSendNow(() -> helloChange(on)) || (tcIsDue && sendsHelloWithTc(on))) {
                parts.metric().applyCostsBeforeHello();
                updateRoutes.run();
                HelloContent helloContent = helloContent(on);
                lastHellos.put(on, helloContent);
                sets.links().on(on).forEach(Link::ourHelloSent);
                send(on, helloContent.hello(), parts.timers().helloValidity(on));
            }
        }
        if (tcIsDue) {
            parts.extensions().forEach(extension -> extension.beforeTcSent(change));
            emitTopology(change);
        } else if (roundIsDue) {
            floodMidAndHna(false);
        }
    }

    /**
     * Returns whether to send a changed HELLO early, together with the TC. Neighbors also route by the costs in our
     * HELLO, so those must not be older than the costs in our TC.
     */
    private boolean sendsHelloWithTc(InterfaceId on) {
        return !helloContent(on).equals(lastHellos.get(on)) && helloSchedule(on).trySendEarly();
    }

    private ChangeLevel tcChange() {
        return Collections.max(
                List.of(parts.metric().pendingChangeLevel(), parts.tcGenerator().pendingChangeLevel()));
    }

    private ChangeLevel helloChange(InterfaceId on) {
        HelloContent last = lastHellos.get(on);
        return last == null || !last.extensionContent().equals(extensionContent())
                ? ChangeLevel.MAJOR
                : parts.advertising().rateHelloChange(on, last.hello(), () -> hello(on));
    }

    private void emitTopology(ChangeLevel change) {
        Duration validity = parts.timers().topologyValidity();
        List<Body> announcements = parts.supplements().stream()
                .flatMap(each -> each.messagesAfterTc().stream())
                .toList();
        TcGenerator generator = parts.tcGenerator();
        SequenceNumber oldAnsn = generator.ansn();
        Optional<Tc> tc = generator.generate(validity);
        boolean mustRenewArchives =
                parts.timers().areFloodsArchived() && !generator.ansn().equals(oldAnsn);
        boolean hasNewNeighbor = generator.addedNeighborCount() > 0;
        if (change == ChangeLevel.MAJOR || hasNewNeighbor || mustRenewArchives) {
            tcTimers.markNews();
        } else if (!tcTimers.isAnyDue()) {
            tcTimers.bringForward();
        }
        List<Flood> floods = tcTimers.takeDue();
        tc.ifPresent(content -> floodTc(content, floods));
        parts.metric().markAdvertised(parts.advertising()::isWorthListing);
        parts.advertising().tcSent();
        floodMidAndHna(hasNewNeighbor || mustRenewArchives);
        announcements.forEach(body -> flood(body, validity));
    }

    private void floodTc(Tc tc, List<Flood> floods) {
        List<Body> bodies = parts.dialect()
                .write(
                        tc,
                        parts.tcGenerator().addedNeighborCount(),
                        parts.outbox().maxBodyBytes());
        for (Flood each : floods) {
            Flood limited = parts.dialect().limitReachOfTc(each);
            bodies.forEach(body -> flood(body, limited));
        }
    }

    private SendSchedule helloSchedule(InterfaceId on) {
        return helloSchedules.computeIfAbsent(on, parts.timers()::newHelloSchedule);
    }

    void forget(InterfaceId on) {
        helloSchedule(on).stop();
        helloSchedules.remove(on);
        lastHellos.remove(on);
    }

    /**
     * Tells the mesh that we are shutting down. The TC is sent first, because a neighbor that has read the goodbye
     * HELLO considers the link lost and accepts no more flooded messages from us.
     */
    void sayGoodbye() {
        parts.tcGenerator()
                .goodbyeAnsn()
                .ifPresent(ansn ->
                        flood(parts.dialect().goodbyeTc(ansn), parts.timers().topologyValidity()));
        withdraw(declared.networks());
        parts.supplements()
                .forEach(each -> each.goodbyeMessages()
                        .forEach(body -> flood(body, parts.timers().topologyValidity())));
        for (LocalInterface each : node.interfaces()) {
            send(each.id(), helloGenerator.goodbye(each.id(), parts.timers().helloInterval(each.id())), Duration.ZERO);
        }
    }

    private HelloContent helloContent(InterfaceId on) {
        return new HelloContent(
                hello(on),
                sets.links().all().stream()
                        .filter(Link::isSymmetric)
                        .map(Link::cost)
                        .toList(),
                extensionContent());
    }

    private Hello hello(InterfaceId on) {
        return helloGenerator.generate(
                on, parts.mprs().addresses(), parts.timers().helloInterval(on));
    }

    private List<Object> extensionContent() {
        return parts.extensions().stream().map(RouterExtension::helloContent).toList();
    }

    private void floodMidAndHna(boolean isUrgent) {
        Declarations ours = Declarations.of(node);
        if (isUrgent || !ours.equals(declared)) {
            midTimers.markNews();
            hnaTimers.markNews();
        }
        declared.networks().forEach(network -> withdrawals.put(network, WITHDRAWAL_REPEATS));
        declared = ours;
        if (!ours.interfaces().isEmpty()) {
            midTimers.takeDue().forEach(each -> flood(new Mid(ours.interfaces()), each));
        }
        if (!ours.networks().isEmpty()) {
            hnaTimers.takeDue().forEach(each -> flood(Hna.of(ours.networks()), each));
        }
        ours.networks().forEach(withdrawals::remove);
        withdraw(withdrawals.keySet());
        withdrawals.replaceAll((network, repeats) -> repeats - 1);
        withdrawals.values().removeIf(repeats -> repeats == 0);
    }

    /**
     * Withdraws networks by announcing them with the shortest validity. The RFC has no withdrawal message, but every
     * router lets such an announcement expire at once.
     */
    private void withdraw(Collection<Prefix> networks) {
        if (!networks.isEmpty()) {
            flood(Hna.of(networks), Duration.ZERO);
        }
    }

    private void send(InterfaceId on, Hello hello, Duration validity) {
        parts.dialect()
                .write(on, hello, parts.outbox().maxBodyBytes())
                .forEach(body -> parts.outbox().send(on, body, validity));
    }

    private void flood(Body body, Duration validity) {
        parts.outbox().flood(body, validity).forEach(parts.floodListener()::flooded);
    }

    private void flood(Body body, Flood how) {
        parts.outbox().flood(body, how.validity(), how.ttl(), how.interfaces()).forEach(parts.floodListener()::flooded);
    }
}
