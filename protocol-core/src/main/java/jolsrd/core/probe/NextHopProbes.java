package jolsrd.core.probe;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.Output;
import jolsrd.core.Output.Probe.Kind;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Timing;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;

/**
 * Has the kernel probe each next hop while traffic uses it, and decides what unanswered probes mean.
 *
 * <p>An unanswered probe proves little. The probe may be waiting in a queue inside our driver, or the whole channel may
 * be jammed, and then no other route would do better. So we first probe another neighbor on the same interface, the
 * <i>control</i>. The control's answer shows that our queue has moved on and that the channel works. Only then is the
 * silent link probed a few more times, and judged to have failed if it stays silent.
 */
public final class NextHopProbes {
    /** How many of the most reliable neighbors take turns as the control, since the best one may have gone as well. */
    private static final int CONTROL_CANDIDATES = 3;

    private static final Duration LONGEST_CONTROL_PAUSE = Duration.ofSeconds(4);

    /** The state of the control probes on one interface, which shows whether its channel works. */
    private static final class ControlProbeState {
        private Time lastAnswer = Time.EXPIRED;
        private Time nextProbeTime = Time.EXPIRED;
        private int unanswered;
    }

    private final LocalNode node;
    private final ProbedLinks links;
    private final EarlyResolution resolution;
    private final Map<LinkId, LinkProbe> probes = new LinkedHashMap<>();
    private final Map<InterfaceId, ControlProbeState> controlStates = new HashMap<>();
    private final List<Output.Probe> requests = new ArrayList<>();

    public NextHopProbes(LocalNode node, ProbedLinks links) {
        this.node = node;
        this.links = links;
        this.resolution = new EarlyResolution(node.clock());
    }

    public List<Output.Probe> takeRequests() {
        List<Output.Probe> taken = List.copyOf(requests);
        requests.clear();
        return taken;
    }

    /**
     * Starts to watch a link, and has the kernel look up the neighbor's MAC address early. This is called for each
     * packet that arrives over a link which routes would use.
     */
    public void prepareNextHop(LinkId link) {
        if (!isProbed(link)) {
            return;
        } else if (!probes.containsKey(link)) {
            probeOf(link).arm();
        }
        if (controlStateOf(link.on()).unanswered == 0 && resolution.shouldResolveNow(link)) {
            request(link, Kind.IF_UNKNOWN);
        }
    }

    public void handle(Input.ProbeEvent event) {
        LinkId link = new LinkId(event.on(), event.neighbor());
        if (!isProbed(link)) {
            forget(link); // If the link comes back, its entry in the kernel must be armed anew.
            return;
        }
        switch (event.kind()) {
            case SENT -> {
                if (probeOf(link).probeSent()) {
                    resolution.trafficSeen();
                }
            }
            case ANSWERED -> answered(link);
            case FAILED -> probeOf(link).kernelGaveUp();
        }
    }

    private void answered(LinkId link) {
        resolution.answered(link);
        probeOf(link).answered();
        ControlProbeState fresh = new ControlProbeState();
        fresh.lastAnswer = node.clock().now();
        controlStates.put(link.on(), fresh);
        List.copyOf(probes.values()).stream()
                .filter(other -> other.link().on().equals(link.on()))
                .forEach(LinkProbe::controlAnswered);
    }

    /**
     * Arranges a control probe for a link that has been silent since {@code roundStart}, and returns how long to wait
     * for its answer. The result is empty if there is no need to wait: another link on the interface has answered, or
     * all other usable links are on other interfaces.
     */
    Optional<Duration> requestControlProbe(LinkId silent, Time roundStart) {
        Clock clock = node.clock();
        ControlProbeState state = controlStateOf(silent.on());
        List<LinkId> others = links.usableLinks().stream()
                .filter(each -> !each.equals(silent))
                .toList();
        List<LinkId> onSameInterface =
                others.stream().filter(each -> each.on().equals(silent.on())).toList();
        if (state.lastAnswer.isAfter(roundStart) || (onSameInterface.isEmpty() && !others.isEmpty())) {
            return Optional.empty();
        }
        if (clock.hasReached(state.nextProbeTime)) {
            List<LinkProbe> candidates = onSameInterface.stream()
                    .map(this::probeOf)
                    .filter(LinkProbe::isIdle)
                    .limit(CONTROL_CANDIDATES)
                    .toList();
            if (!candidates.isEmpty()) {
                candidates.get(state.unanswered % candidates.size()).probeAsControl();
            }
            // An unanswered frame is retransmitted many times, so on a jammed channel the pause doubles each time.
            Duration pause =
                    Spans.divide(links.rules().interval(), 3).multipliedBy(1L << Math.min(8, state.unanswered++));
            state.nextProbeTime = clock.in(Collections.min(List.of(pause, LONGEST_CONTROL_PAUSE)));
        }
        return Optional.of(state.nextProbeTime.since(clock.now()));
    }

    void request(LinkId link, Kind kind) {
        requests.add(new Output.Probe(link.on(), link.address(), kind));
    }

    /** Returns whether the link is probed. Internet links are not, because the host watches them by other means. */
    private boolean isProbed(LinkId link) {
        return node.parameters().timing() == Timing.ADAPTIVE && !node.isTunnel(link.on()) && links.isUsable(link);
    }

    private ControlProbeState controlStateOf(InterfaceId on) {
        return controlStates.computeIfAbsent(on, unused -> new ControlProbeState());
    }

    private LinkProbe probeOf(LinkId link) {
        if (!probes.containsKey(link)) {
            List.copyOf(probes.keySet()).stream()
                    .filter(old -> !links.isUsable(old))
                    .forEach(this::forget);
            controlStates.keySet().removeIf(on -> node.findInterface(on) == null);
        }
        return probes.computeIfAbsent(link, unused -> new LinkProbe(node, link, links, this));
    }

    private void forget(LinkId link) {
        Optional.ofNullable(probes.remove(link)).ifPresent(LinkProbe::stop);
        resolution.forget(link);
    }
}
