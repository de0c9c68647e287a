package jolsrd.core.probe;

import java.time.Duration;
import java.util.List;
import jolsrd.core.link.LinkId;

/** What probing needs to know of a router's links, and what it tells the router about them. */
public interface ProbedLinks {
    ProbeRules rules();

    /** The links over which routes may lead, the most reliable first. */
    List<LinkId> usable();

    boolean isUsable(LinkId link);

    /** Whether one of the neighbor's own packets has come over the link in this time. */
    boolean wasHeardWithin(LinkId link, Duration span);

    /** Whether a link that does not answer can stay as a last resort, so that a mistake costs no route. */
    default boolean keepsUnansweredLinks() {
        return false;
    }

    /** The link has stopped answering, through no fault of the channel or of our own queue. */
    default void unanswered(LinkId link) {
        broken(link);
    }

    /** {@code delay} is the longest that the link's answers have lately taken. */
    default void answered(LinkId link, Duration delay) {}

    /** A user's packet has taken the link. If more follow, this is called again within {@code next}. */
    default void used(LinkId link, Duration next) {}

    void broken(LinkId link);
}
