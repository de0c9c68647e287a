package jolsrd.core.olsr;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.association.Declarations;
import jolsrd.core.link.Link;
import jolsrd.core.neighbor.HelloGenerator;
import jolsrd.core.node.LocalNode;
import jolsrd.core.repository.Repositories;
import jolsrd.core.seam.Extension;
import jolsrd.core.time.News;
import jolsrd.core.time.Pace;
import jolsrd.message.Body;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;

/** Originates HELLO, TC, MID and HNA messages when they are due. */
final class Emission {
    private static final int WITHDRAWAL_REPEATS = 4;

    /** What an interface's last HELLO said. */
    private record Greeting(Hello hello, List<Cost> costs, List<Object> extended) {}

    private final LocalNode node;
    private final Repositories sets;
    private final Assembly parts;
    private final HelloGenerator hellos;
    private final Map<InterfaceId, Pace> helloPaces = new HashMap<>();
    private final Map<InterfaceId, Greeting> greetings = new HashMap<>();
    private final Map<Prefix, Integer> withdrawals = new TreeMap<>();
    private final Pace tcPace;
    private List<Prefix> announced = List.of();

    Emission(Assembly parts) {
        this.sets = parts.sets();
        this.node = sets.node();
        this.parts = parts;
        this.hellos = new HelloGenerator(node, sets.links(), sets.neighbors());
        this.tcPace = parts.timers().newTcPace();
        node.observeHelloRequests(on -> helloPace(on).insist());
        node.observeNews(() -> {
            helloPaces.values().forEach(Pace::review);
            tcPace.review();
        });
    }

    /**
     * {@code updateRoutes} runs when new costs have come into force, before the messages that tell of them are made.
     */
    void emitWhatIsDue(Runnable updateRoutes) {
        // One pace for TC, MID and HNA, so that they share a packet all the way.
        boolean tcIsDue = tcPace.takeTurn(this::tcNews);
        News news = tcIsDue ? tcNews() : News.NONE;
        if (tcIsDue) {
            parts.metric().publish();
            updateRoutes.run();
        }
        // HELLOs go first: they may name the relays that the TC needs.
        for (LocalInterface each : node.interfaces()) {
            InterfaceId on = each.id();
            if (helloPace(on).takeTurn(() -> helloNews(on)) || (tcIsDue && joinsTc(on))) {
                parts.metric().publishToNeighbors();
                updateRoutes.run();
                Greeting greeting = greeting(on);
                greetings.put(on, greeting);
                sets.links().on(on).forEach(Link::ourHelloSent);
                send(on, greeting.hello(), parts.timers().helloValidity(on));
            }
        }
        if (tcIsDue) {
            parts.extensions().forEach(extension -> extension.tcLeaves(news));
            emitTopology();
        }
    }

    /** Neighbors route by the costs in our HELLO too, so it must not fall behind our TC. */
    private boolean joinsTc(InterfaceId on) {
        return !greeting(on).equals(greetings.get(on)) && helloPace(on).takeExtraTurn();
    }

    private News tcNews() {
        return Collections.max(List.of(parts.metric().news(), parts.tcs().news()));
    }

    private News helloNews(InterfaceId on) {
        Greeting last = greetings.get(on);
        return last == null || !last.extended().equals(extended())
                ? News.MAJOR
                : parts.advertising().helloNews(on, last.hello(), () -> hello(on));
    }

    private void emitTopology() {
        Duration validity = parts.timers().topologyValidity();
        List<Body> announcements = parts.announcers().stream()
                .flatMap(each -> each.announce().stream())
                .toList();
        parts.tcs()
                .generate(validity)
                .ifPresent(tc -> parts.dialect()
                        .write(tc, parts.tcs().added(), parts.outbox().room())
                        .forEach(body -> flood(body, validity)));
        parts.metric().advertised(parts.advertising()::isWorthListing);
        parts.advertising().tcSent();
        declare(Declarations.of(node), validity);
        announcements.forEach(body -> flood(body, validity));
    }

    private Pace helloPace(InterfaceId on) {
        return helloPaces.computeIfAbsent(on, parts.timers()::newHelloPace);
    }

    void forget(InterfaceId on) {
        helloPace(on).stop();
        helloPaces.remove(on);
        greetings.remove(on);
    }

    /** The TC goes first: once a neighbor has read the HELLO, it takes nothing more from us. */
    void sayGoodbye() {
        parts.tcs()
                .farewell()
                .ifPresent(ansn ->
                        flood(parts.dialect().farewell(ansn), parts.timers().topologyValidity()));
        withdraw(announced);
        parts.announcers()
                .forEach(each -> each.farewell()
                        .forEach(body -> flood(body, parts.timers().topologyValidity())));
        for (LocalInterface each : node.interfaces()) {
            send(each.id(), hellos.goodbye(each.id(), parts.timers().helloInterval(each.id())), Duration.ZERO);
        }
    }

    private Greeting greeting(InterfaceId on) {
        return new Greeting(
                hello(on),
                sets.links().all().stream()
                        .filter(Link::isSymmetric)
                        .map(Link::cost)
                        .toList(),
                extended());
    }

    private Hello hello(InterfaceId on) {
        return hellos.generate(on, parts.mprs().addresses(), parts.timers().helloInterval(on));
    }

    private List<Object> extended() {
        return parts.extensions().stream().map(Extension::helloContent).toList();
    }

    private void declare(Declarations ours, Duration validity) {
        if (!ours.interfaces().isEmpty()) {
            flood(new Mid(ours.interfaces()), validity);
        }
        if (!ours.networks().isEmpty()) {
            flood(Hna.of(ours.networks()), validity);
        }
        announced.forEach(network -> withdrawals.put(network, WITHDRAWAL_REPEATS));
        announced = ours.networks();
        announced.forEach(withdrawals::remove);
        withdraw(withdrawals.keySet());
        withdrawals.replaceAll((network, repeats) -> repeats - 1);
        withdrawals.values().removeIf(repeats -> repeats == 0);
    }

    /** The RFC has no withdrawal, but every router honours a validity that is over at once. */
    private void withdraw(Collection<Prefix> networks) {
        if (!networks.isEmpty()) {
            flood(Hna.of(networks), Duration.ZERO);
        }
    }

    private void send(InterfaceId on, Hello hello, Duration validity) {
        parts.dialect()
                .write(on, hello, parts.outbox().room())
                .forEach(body -> parts.outbox().send(on, body, validity));
    }

    private void flood(Body body, Duration validity) {
        parts.outbox().flood(body, validity).forEach(parts.floods()::flooded);
    }
}
