package jolsrd.core.adaptive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.link.Link;
import jolsrd.core.node.LocalNode;
import jolsrd.core.node.TcRedundancy;
import jolsrd.core.routing.Paths;
import jolsrd.core.seam.Extension;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;

/** Finds out whether every node that we can reach has adaptive timers. Each says so in its companions. */
public final class Census implements Extension {
    private static final int FLAGS = 6;
    private static final int ADAPTIVE = 1;
    private static final int ADVERTISES_ALL = 2;

    /** A newcomer is listed by its neighbors a moment before it speaks for itself. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final LocalNode node;
    private final Paths paths;
    private final boolean hasCompanions;
    private final ExpiringMap<Address, Integer> flags;
    private final Set<Address> reachable = new LinkedHashSet<>();

    /** Reachable nodes that have not said so, the earliest first, with the time at which each counts as plain. */
    private final Map<Address, Time> unproven = new LinkedHashMap<>();

    private final List<Runnable> requestObservers = new ArrayList<>();

    /** Without companions, as in olsrd's dialect, every node counts as plain. */
    public Census(LocalNode node, Paths paths, boolean hasCompanions) {
        this.node = node;
        this.paths = paths;
        this.hasCompanions = hasCompanions;
        this.flags = new ExpiringMap<>(node.clock(), this::review);
        if (hasCompanions) {
            paths.observe(this::review);
        }
    }

    private void review(Address address) {
        if (paths.reaches(address)) {
            reachable.add(address);
        } else {
            reachable.remove(address);
        }
        if (reachable.contains(address) && !isAdaptive(address)) {
            unproven.putIfAbsent(address, node.clock().in(GRACE));
        } else {
            unproven.remove(address);
        }
    }

    boolean knowsPlainNode() {
        return !hasCompanions
                || (!unproven.isEmpty()
                        && node.clock().hasReached(unproven.values().iterator().next()));
    }

    boolean isAdaptive(Address address) {
        return (flags.getOrDefault(address, 0) & ADAPTIVE) != 0;
    }

    boolean advertisesAll(Address address) {
        return (flags.getOrDefault(address, 0) & ADVERTISES_ALL) != 0;
    }

    /** The nodes whose messages we hand over: ourselves, and the adaptive ones that we reach. */
    List<Address> members() {
        return Stream.concat(Stream.of(node.mainAddress()), reachable.stream().filter(this::isAdaptive))
                .toList();
    }

    void observeRequests(Runnable observer) {
        requestObservers.add(observer);
    }

    /** The mesh needs our TC again. */
    void requestTc() {
        requestObservers.forEach(Runnable::run);
    }

    @Override
    public void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {
        describe(out);
    }

    @Override
    public void describeTc(Tc part, Tlvs.Builder out) {
        describe(out);
    }

    private void describe(Tlvs.Builder out) {
        out.add(FLAGS, 1)
                .put((byte) (ADAPTIVE | (node.parameters().tcRedundancy() == TcRedundancy.ALL ? ADVERTISES_ALL : 0)));
    }

    @Override
    public void helloDescribed(Link link, Hello part, Tlvs values) {
        record(link.neighbor(), values);
    }

    @Override
    public void tcDescribed(Address originator, Tc part, Tlvs values) {
        record(originator, values);
    }

    private void record(Address address, Tlvs values) {
        flags.put(
                address,
                values.find(FLAGS, 1).map(value -> (int) value.get()).orElse(0),
                node.clock().in(Vtime.LONGEST.duration()));
    }
}
