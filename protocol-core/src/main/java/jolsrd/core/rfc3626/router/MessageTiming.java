package jolsrd.core.rfc3626.router;

import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.topology.AdvertisingPolicy;

/** The parts of a router that differ between fixed and adaptive timers. */
public record MessageTiming(EmissionSchedule schedule, AdvertisingPolicy advertising, FloodListener floodListener) {
    /** The timing of RFC 3626 §18. */
    public static MessageTiming fixed(Repositories sets, LinkMetric metric) {
        return new MessageTiming(new FixedTimers(sets.node(), metric), AdvertisingPolicy.ALL_LINKS, FloodListener.NONE);
    }
}
