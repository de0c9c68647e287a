package jolsrd.daemon.router;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.LocalInterface;
import jolsrd.core.RouterState;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.multicast.MulticastInputs;
import jolsrd.daemon.multicast.MulticastThread;
import jolsrd.daemon.multicast.Selectors;
import org.jspecify.annotations.Nullable;

/** Tells the multicast thread about the routers' interfaces and neighbors. Only the protocol thread uses this class. */
final class MulticastCoordinator {
    /** The routers' tables are copied at most this often, however many packets arrive. */
    private static final Duration DELAY = Duration.ofMillis(100);

    private final MulticastThread thread;
    private final Collection<AddressFamilyRouter> routers;
    private final DeadlineTimer timer;
    private @Nullable Configuration settings;

    /** {@code routers} is a live view. */
    MulticastCoordinator(
            MulticastThread thread, Collection<AddressFamilyRouter> routers, EventLoop loop, IncidentLog incidents) {
        this.thread = thread;
        this.routers = routers;
        this.timer = new DeadlineTimer(loop, () -> incidents.runCatchingBugs(this::updateThread));
    }

    void update(Configuration next) {
        settings = next;
        updateThread();
    }

    /** Is called after each poll of a router, since the MPR selectors may have changed. */
    void routerPolled() {
        if (settings != null && MulticastInputs.isEnabled(settings)) {
            Time now = Clocks.now();
            timer.scheduleNoLaterThan(now.plus(DELAY), now);
        }
    }

    private void updateThread() {
        Configuration current = settings;
        if (current == null || routers.isEmpty()) {
            return; // The daemon is starting or stopping.
        }
        if (!MulticastInputs.isEnabled(current)) {
            thread.update(new MulticastInputs(current, List.of(), Set.of()));
            return;
        }
        List<LocalInterface> interfaces = routers.stream()
                .flatMap(router -> router.interfaces().stream())
                .flatMap(each -> Stream.ofNullable(each.local()))
                .toList();
        List<RouterState> states =
                routers.stream().flatMap(router -> router.state().stream()).toList();
        thread.update(new MulticastInputs(current, interfaces, Selectors.of(states, current)));
    }
}
