package jolsrd.daemon.uplink;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Target;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.Clocks;
import jolsrd.kernel.Threads;
import jolsrd.message.Address;

/** Looks names up in the background, since DNS may take long over an uplink that is failing. */
final class Resolver {
    private static final Duration REFRESH = Duration.ofMinutes(5);
    private static final Duration RETRY = Duration.ofSeconds(10);

    private record Answer(List<Address> addresses, Time staleFrom) {}

    private final Map<String, Answer> answers = new ConcurrentHashMap<>();
    private final Runnable onAnswer;

    Resolver(Runnable onAnswer) {
        this.onAnswer = onAnswer;
    }

    /**
     * Returns the result of the last successful lookup, IPv4 addresses first, and starts a new lookup in the background
     * if that result is stale.
     */
    synchronized List<Address> addressesOf(Target target) {
        if (target.address().isPresent()) {
            return target.address().stream().toList();
        }
        Answer last = answers.getOrDefault(target.host(), new Answer(List.of(), Time.EXPIRED));
        if (Clocks.now().isAfter(last.staleFrom())) {
            answers.put(target.host(), new Answer(last.addresses(), Time.NEVER));
            Threads.start("resolver", () -> {
                answers.put(target.host(), lookUp(target.host(), last));
                onAnswer.run();
            });
        }
        return last.addresses();
    }

    private static Answer lookUp(String host, Answer last) {
        try {
            return new Answer(
                    Stream.of(InetAddress.getAllByName(host))
                            .map(Addresses::of)
                            .sorted()
                            .toList(),
                    Clocks.now().plus(REFRESH));
        } catch (UnknownHostException e) {
            return new Answer(last.addresses(), Clocks.now().plus(RETRY));
        }
    }
}
