package jolsrd.core.seam;

import java.util.function.Supplier;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.link.Link;
import jolsrd.core.time.News;
import jolsrd.message.Address;
import jolsrd.message.Hello;

/** Which links are worth a place in our TC, and how soon a change in our HELLO or TC is worth telling. */
public interface Advertising {
    /** Every link is listed. */
    Advertising EVERYTHING = new Advertising() {};

    default boolean isWorthListing(Link link) {
        return true;
    }

    /** Of a neighbor that our last TC did not list. */
    default News gained(Link link) {
        return News.MAJOR;
    }

    /** Of a neighbor that our last TC listed at another cost. */
    default News changed(Link link, Cost before) {
        return News.MINOR;
    }

    /** Of a neighbor that our last TC listed at this cost, and that the next will not. */
    default News lost(Address neighbor, Cost cost) {
        return News.MAJOR;
    }

    /** Of the links and relays in an interface's next HELLO, beside those of its last. */
    default News helloNews(InterfaceId on, Hello last, Supplier<Hello> next) {
        return last.equals(next.get()) ? News.NONE : News.MAJOR;
    }

    default void tcSent() {}
}
