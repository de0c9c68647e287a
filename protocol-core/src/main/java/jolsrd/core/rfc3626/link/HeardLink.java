package jolsrd.core.rfc3626.link;

import java.time.Duration;
import jolsrd.core.link.LinkId;

/** The facts about a link that are needed to estimate its quality, whichever protocol maintains the link. */
public interface HeardLink {
    LinkId id();

    /** Returns the longest time between two of the neighbor's packets, as the neighbor has announced it. */
    Duration helloInterval();

    /** Returns how long the link is kept if nothing more is heard from the neighbor. */
    Duration validFor();

    boolean isRemoved();

    /** Returns whether this is an Internet link. */
    boolean isTunnel();

    /** Returns whether we have recently sent users' packets over this link. */
    boolean carriesTraffic();
}
