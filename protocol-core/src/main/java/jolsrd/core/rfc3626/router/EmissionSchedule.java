package jolsrd.core.rfc3626.router;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import jolsrd.core.InterfaceId;
import jolsrd.core.probe.ProbeRules;
import jolsrd.core.time.SendSchedule;
import jolsrd.message.Message;
import jolsrd.message.Packet;

/** Decides when a node sends its messages, and for how long they are valid. */
public interface EmissionSchedule {
    SendSchedule newHelloSchedule(InterfaceId on);

    SendSchedule newTcSchedule();

    /** The longest time until the next HELLO. */
    Duration helloInterval(InterfaceId on);

    Duration helloValidity(InterfaceId on);

    /** Returns the validity of the messages that we flood most often, unless the operator has set another. */
    Duration topologyValidity();

    /** Returns the validity of a flooded message, given the interval and the validity that the operator has set. */
    Duration floodValidity(Duration interval, Optional<Duration> configured);

    /**
     * Returns whether other nodes keep copies of our flooded messages under our ANSN. If so, all of these messages must
     * be sent again whenever the ANSN changes.
     */
    default boolean areFloodsArchived() {
        return false;
    }

    /**
     * Returns how long to delay the messages of one packet before relaying them. {@code topologyChanged} is true if the
     * packet changed our topology set.
     */
    Duration relayDelay(List<Message> messages, boolean topologyChanged);

    /** Returns the rules for probing next hops, which apply if the router probes them at all. */
    default ProbeRules probeRules() {
        return ProbeRules.STABLE_LINKS;
    }

    /** Reports an answered probe. {@code delay} is the longest time that answers on its link have recently taken. */
    default void probeAnswered(Duration delay) {}

    default void packetHeard(Packet packet) {}

    /** Returns whether the mesh may contain a fixed-timer node, such as olsrd. */
    boolean mayHaveFixedTimerNodes();
}
