package jolsrd.core.local;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Drop;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Notice;
import jolsrd.core.limit.Limits;
import jolsrd.core.node.MessageKind;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/**
 * The state that all the information repositories share: our addresses, interfaces and parameters, the clock, and the
 * notices for the operator.
 */
public final class LocalNode {
    private final Address mainAddress;

    private final Clock clock;
    private final RandomGenerator random;
    private final List<Notice> notices = new ArrayList<>();
    private final SortedMap<InterfaceId, LocalInterface> interfaces = new TreeMap<>();
    private final List<Runnable> neighborhoodObservers = new ArrayList<>();
    private final List<Runnable> contentObservers = new ArrayList<>();
    private final Problems problems;
    private final Limits limits;
    private final HostReadings readings = new HostReadings();
    private Consumer<InterfaceId> helloRequestObserver = on -> {};
    private Set<Address> addresses;
    private Parameters parameters;
    private Duration shortestFloodInterval;
    private long bytesSkipped;
    private Input.InterfacesChanged hostInterfaces = new Input.InterfacesChanged(List.of());

    public LocalNode(Address mainAddress, Parameters parameters, RandomGenerator random, Time now) {
        this.mainAddress = mainAddress;
        this.parameters = parameters;
        this.shortestFloodInterval = parameters.tcInterval();
        this.random = random;
        this.clock = new Clock(now);
        this.addresses = Set.of(mainAddress);
        this.problems = new Problems(clock, notices::add);
        this.limits = new Limits(clock, notices::add);
    }

    public Address mainAddress() {
        return mainAddress;
    }

    public Family family() {
        return mainAddress.family();
    }

    public Parameters parameters() {
        return parameters;
    }

    public Clock clock() {
        return clock;
    }

    public RandomGenerator random() {
        return random;
    }

    public Jitter jitter() {
        return new Jitter(random, parameters.maxJitter());
    }

    /** Returns the jitter for a message with this interval, which may be shorter than the node's own intervals. */
    public Jitter jitterWithin(Duration interval) {
        return new Jitter(random, Collections.min(List.of(parameters.maxJitter(), Spans.divide(interval, 4))));
    }

    public void update(Input.InterfacesChanged change) {
        interfaces.clear();
        addresses = new HashSet<>(Set.of(mainAddress));
        for (LocalInterface each : change.interfaces()) {
            interfaces.put(each.id(), each);
            addresses.add(each.address());
        }
        hostInterfaces = change;
        shortestFloodInterval = findShortestFloodInterval();
    }

    public Input.InterfacesChanged hostInterfaces() {
        return hostInterfaces;
    }

    public void reconfigure(Parameters next) {
        parameters = next;
        shortestFloodInterval = findShortestFloodInterval();
    }

    /** Returns the shortest interval at which any interface sends a TC, MID or HNA. */
    public Duration shortestFloodInterval() {
        return shortestFloodInterval;
    }

    private Duration findShortestFloodInterval() {
        return interfaces.values().stream()
                .flatMap(each -> Stream.of(MessageKind.TC, MessageKind.MID, MessageKind.HNA)
                        .map(kind -> parameters.interval(kind, each.name())))
                .min(Comparator.naturalOrder())
                .orElse(parameters.tcInterval());
    }

    /** Returns the HELLO interval that the operator has chosen for an interface. */
    public Duration helloInterval(InterfaceId on) {
        return parameters.interval(MessageKind.HELLO, nameOf(on));
    }

    public Optional<Duration> configuredHelloValidity(InterfaceId on) {
        return parameters.validity(MessageKind.HELLO, nameOf(on));
    }

    /** Returns the name of an interface, or the empty string if it has gone. */
    public String nameOf(InterfaceId id) {
        LocalInterface found = interfaces.get(id);
        return found == null ? "" : found.name();
    }

    /** The observer runs on each of the changes of §8.5, and when a cost or the MPR selectors change. */
    public void observeNeighborhood(Runnable observer) {
        neighborhoodObservers.add(observer);
    }

    public void notifyNeighborhoodChanged() {
        neighborhoodObservers.forEach(Runnable::run);
        notifyContentChanged();
    }

    /** The observer runs when our next HELLO or TC may differ from the last. */
    public void observeContentChanges(Runnable observer) {
        contentObservers.add(observer);
    }

    public void notifyContentChanged() {
        contentObservers.forEach(Runnable::run);
    }

    public void observeHelloRequests(Consumer<InterfaceId> observer) {
        helloRequestObserver = observer;
    }

    /**
     * Asks for a HELLO on an interface because a neighbor there needs one, even if the HELLO has not changed. Fixed
     * timers ignore the request.
     */
    public void requestHello(InterfaceId on) {
        helloRequestObserver.accept(on);
    }

    public HostReadings readings() {
        return readings;
    }

    public Limits limits() {
        return limits;
    }

    public Problems problems() {
        return problems;
    }

    public Collection<LocalInterface> interfaces() {
        return Collections.unmodifiableCollection(interfaces.values());
    }

    public @Nullable LocalInterface findInterface(InterfaceId id) {
        return interfaces.get(id);
    }

    public boolean isTunnel(InterfaceId id) {
        LocalInterface found = interfaces.get(id);
        return found != null && found.isTunnel();
    }

    /** Whether this is our main address or that of one of our OLSR interfaces. */
    public boolean hasAddress(Address address) {
        return addresses.contains(address);
    }

    /** Returns whether the prefix is one of the host's own destinations, which must not get a route into the mesh. */
    public boolean owns(Prefix prefix) {
        return (prefix.isHost() && hasAddress(prefix.network()))
                || hostInterfaces.local().contains(prefix)
                || parameters.announced().contains(prefix);
    }

    /** Returns every prefix for which {@link #owns} is true. */
    public Set<Prefix> ownPrefixes() {
        return Stream.of(
                        addresses.stream().map(Prefix::host),
                        hostInterfaces.local().stream(),
                        parameters.announced().stream())
                .flatMap(each -> each)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * Returns whether an announced network is ours or lies within one of our LANs, so that a route to the network would
     * draw our local traffic into the mesh.
     */
    public boolean ownsNetwork(Prefix network) {
        return owns(network) || hostInterfaces.lans().stream().anyMatch(lan -> lan.contains(network));
    }

    /** Returns whether an address that {@code originator} lists can belong to a node, and reports a drop if not. */
    public boolean acceptsListedAddress(Address listed, Address originator) {
        boolean routable = listed.isRoutable();
        if (!routable) {
            reportDrop(Drop.BAD_ADDRESS, originator);
        }
        return routable;
    }

    public void reportDrop(Drop reason, Address from) {
        report(new Notice.Dropped(reason, from));
    }

    public void countSkippedBytes(int bytes) {
        bytesSkipped += bytes;
    }

    public long bytesSkipped() {
        return bytesSkipped;
    }

    public void report(Notice notice) {
        notices.add(notice);
    }

    public List<Notice> takeNotices() {
        List<Notice> taken = List.copyOf(notices);
        notices.clear();
        return taken;
    }
}
