package jolsrd.core.rfc3626.topology;

import java.util.function.Supplier;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.Address;
import jolsrd.message.Hello;

/** Decides which links our TC lists, and how urgent it is to send a change in our HELLO or TC. */
public interface AdvertisingPolicy {
    /** The policy that lists every link. */
    AdvertisingPolicy ALL_LINKS = new AdvertisingPolicy() {};

    default boolean isWorthListing(Link link) {
        return true;
    }

    /** Rates the change when our next TC would list a neighbor that our last TC did not list. */
    default ChangeLevel rateNewLink(Link link) {
        return ChangeLevel.MAJOR;
    }

    /** Rates the change when our last TC listed the neighbor at a different cost, {@code before}. */
    default ChangeLevel rateCostChange(Link link, Cost before) {
        return ChangeLevel.MINOR;
    }

    /** Rates the change when our next TC would omit a neighbor that our last TC listed at {@code cost}. */
    default ChangeLevel rateLostLink(Address neighbor, Cost cost) {
        return ChangeLevel.MAJOR;
    }

    /** Rates how much the links and MPRs in an interface's next HELLO differ from those in its last HELLO. */
    default ChangeLevel rateHelloChange(InterfaceId on, Hello last, Supplier<Hello> next) {
        return last.equals(next.get()) ? ChangeLevel.NONE : ChangeLevel.MAJOR;
    }

    default void tcSent() {}
}
