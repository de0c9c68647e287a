package jolsrd.core.probe;

import java.time.Duration;
import java.util.List;
import jolsrd.core.link.LinkId;

/** What probing needs to know of a router's links, and what it tells the router about them. */
public interface ProbedLinks {
    ProbeRules rules();

    /** The links over which routes may lead, the most reliable first. */
    List<LinkId> usableLinks();

    boolean isUsable(LinkId link);

    /** Returns whether a packet from the neighbor itself has arrived over the link within the last {@code span}. */
    boolean wasHeardWithin(LinkId link, Duration span);

    /**
     * Returns whether a link that does not answer is kept as a last resort, so that a wrong judgment removes no route.
     */
    default boolean keepsUnansweredLinks() {
        return false;
    }

    /** The link has stopped answering, through no fault of the channel or of our own queue. */
    default void markUnanswered(LinkId link) {
        markBroken(link);
    }

    /** Reports an answered probe. {@code delay} is the longest time that the link's answers have recently taken. */
    default void markAnswered(LinkId link, Duration delay) {}

    /** A user's packet was sent over the link. If more follow, this is called again within {@code span}. */
    default void markCarryingTraffic(LinkId link, Duration span) {}

    void markBroken(LinkId link);
}
