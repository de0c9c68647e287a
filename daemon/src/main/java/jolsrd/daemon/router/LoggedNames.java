package jolsrd.daemon.router;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import jolsrd.core.Notice;
import jolsrd.core.time.Time;
import jolsrd.message.Address;

/**
 * Finds the names for one router's log lines. A neighbor's name arrives only after it is up, and a neighbor that stops
 * withdraws its name before it is lost. So this class watches for the neighbors' names, and remembers them.
 */
final class LoggedNames {
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);

    private final Function<Address, Optional<String>> announced;
    private final Map<Address, Optional<String>> neighbors = new HashMap<>();
    private Time nextCheck = Time.EXPIRED;

    LoggedNames(Function<Address, Optional<String>> announced) {
        this.announced = announced;
    }

    Optional<String> of(Address node) {
        return announced.apply(node).or(() -> neighbors.getOrDefault(node, Optional.empty()));
    }

    /** Keeps track of the neighbors. It must be called after the notice has been logged. */
    void update(Notice notice) {
        if (notice instanceof Notice.NeighborGained gained) {
            neighbors.put(gained.neighbor(), announced.apply(gained.neighbor()));
        } else if (notice instanceof Notice.NeighborLost lost) {
            neighbors.remove(lost.neighbor());
        }
    }

    /** Reports each neighbor whose name is new. It may be called for every packet, and looks only once a second. */
    void reportNewNames(Time now, BiConsumer<Address, String> report) {
        if (nextCheck.isAfter(now)) {
            return;
        }
        nextCheck = now.plus(CHECK_INTERVAL);
        neighbors.replaceAll((neighbor, known) -> {
            Optional<String> name = announced.apply(neighbor).or(() -> known);
            if (!name.equals(known)) {
                report.accept(neighbor, name.orElseThrow());
            }
            return name;
        });
    }
}
