package jolsrd.core.rfc3626.router;

import java.time.Duration;
import java.util.List;
import jolsrd.core.InterfaceId;
import jolsrd.core.probe.ProbeRules;
import jolsrd.core.time.SendSchedule;
import jolsrd.message.Message;
import jolsrd.message.Packet;

/** When a node speaks, and for how long what it says holds. */
public interface EmissionSchedule {
    SendSchedule newHelloSchedule(InterfaceId on);

    SendSchedule newTcSchedule();

    /** The longest time until the next HELLO. */
    Duration helloInterval(InterfaceId on);

    Duration helloValidity(InterfaceId on);

    /** Of TC, MID and HNA messages. */
    Duration topologyValidity();

    /**
     * How long to hold the messages of one packet that we relay. They are {@code news} if they changed our topology.
     */
    Duration relayDelay(List<Message> messages, boolean news);

    /** How closely to watch next hops, if the router probes them at all. */
    default ProbeRules probeRules() {
        return ProbeRules.CALM;
    }

    /** {@code delay} is the longest that a link's answers have lately taken. */
    default void probeAnswered(Duration delay) {}

    default void packetHeard(Packet packet) {}

    /** Whether a router of another make may be listening. */
    boolean mayHaveFixedTimerNodes();
}
