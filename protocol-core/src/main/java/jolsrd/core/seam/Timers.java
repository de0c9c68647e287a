package jolsrd.core.seam;

import java.time.Duration;
import jolsrd.core.InterfaceId;
import jolsrd.core.time.Pace;

/** When a node speaks, and for how long what it says holds. */
public interface Timers {
    Pace newHelloPace(InterfaceId on);

    Pace newTcPace();

    /** The longest time until the next HELLO. */
    Duration helloInterval(InterfaceId on);

    Duration helloValidity(InterfaceId on);

    /** Of TC, MID and HNA messages. */
    Duration topologyValidity();

    /** How long to hold a message that we relay. It is {@code news} if it changed our topology. */
    Duration relayDelay(boolean news);

    /** Whether a router of another make may be listening. */
    boolean mayHavePlainNodes();
}
