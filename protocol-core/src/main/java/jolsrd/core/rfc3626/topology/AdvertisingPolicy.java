package jolsrd.core.rfc3626.topology;

import java.util.function.Supplier;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.Address;
import jolsrd.message.Hello;

/** Which links are worth a place in our TC, and how soon a change in our HELLO or TC is worth telling. */
public interface AdvertisingPolicy {
    /** Every link is listed. */
    AdvertisingPolicy EVERYTHING = new AdvertisingPolicy() {};

    default boolean isWorthListing(Link link) {
        return true;
    }

    /** Of a neighbor that our last TC did not list. */
    default ChangeLevel gained(Link link) {
        return ChangeLevel.MAJOR;
    }

    /** Of a neighbor that our last TC listed at another cost. */
    default ChangeLevel changed(Link link, Cost before) {
        return ChangeLevel.MINOR;
    }

    /** Of a neighbor that our last TC listed at this cost, and that the next will not. */
    default ChangeLevel lost(Address neighbor, Cost cost) {
        return ChangeLevel.MAJOR;
    }

    /** Of the links and relays in an interface's next HELLO, beside those of its last. */
    default ChangeLevel helloNews(InterfaceId on, Hello last, Supplier<Hello> next) {
        return last.equals(next.get()) ? ChangeLevel.NONE : ChangeLevel.MAJOR;
    }

    default void tcSent() {}
}
