package jolsrd.core.ext.olsrd;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import jolsrd.core.rfc3626.router.Flood;
import jolsrd.message.Message;

/**
 * olsrd's LinkQualityFishEye. Most TCs travel only a few hops, so that near nodes hear of us often and distant ones
 * seldom. Unlike olsrd, we send major news to the whole mesh at once, so that distant nodes do not keep routing towards
 * a link that has gone.
 */
final class FishEye {
    private static final List<Integer> TTL_CYCLE = List.of(2, 8, 2, 16, 2, 8, 2, Message.MAX_TTL);

    /** How many TCs in a row carry news to the whole mesh. A flood over many lossy hops is often lost. */
    private static final int NEWS_SENDS = 4;

    /** A distant node hears one TC in each cycle, and may miss several. olsrd's default timers have this ratio too. */
    private static final int LEAST_INTERVALS_HELD = 60;

    private FishEye() {}

    static Flood limitReach(Flood tc) {
        long step = tc.sentSinceNews() - NEWS_SENDS;
        Duration validity = Collections.max(List.of(tc.validity(), tc.interval().multipliedBy(LEAST_INTERVALS_HELD)));
        return tc.with(step < 0 ? Message.MAX_TTL : TTL_CYCLE.get((int) (step % TTL_CYCLE.size())), validity);
    }
}
