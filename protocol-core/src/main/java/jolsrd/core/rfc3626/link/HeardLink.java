package jolsrd.core.rfc3626.link;

import java.time.Duration;
import jolsrd.core.link.LinkId;

/** What the rating of a link needs to know of it, whichever protocol keeps the link. */
public interface HeardLink {
    LinkId id();

    /** The longest time that the neighbor has said may pass between two of its packets. */
    Duration helloInterval();

    /** How long the link stays if nothing more is heard. */
    Duration validFor();

    boolean isRemoved();

    /** Whether it is an Internet link. */
    boolean isTunnel();

    /** Whether we have lately sent users' packets over it. */
    boolean carriesTraffic();
}
