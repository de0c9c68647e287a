package jolsrd.daemon.show;

import java.util.List;
import java.util.Optional;
import jolsrd.core.Cost;
import jolsrd.core.link.LinkId;
import jolsrd.message.Address;

/**
 * A link in the direction in which a path crosses it.
 *
 * @param own our interface and the neighbor's address on it, if the link starts at this node
 * @param loss the probability that a broadcast is lost on its way there or another on its way back, which is
 *     1 - LQ × NLQ, or NaN if that is unknown
 */
record PathLink(Address from, Address to, Optional<LinkId> own, Cost cost, double loss) {
    /** Returns the loss of a whole path, which is unknown if that of any link is. */
    static double lossOf(List<PathLink> path) {
        return 1 - path.stream().mapToDouble(link -> 1 - link.loss).reduce(1, (one, other) -> one * other);
    }

    static Cost costOf(List<PathLink> path) {
        return path.stream().map(PathLink::cost).reduce(Cost.ZERO, Cost::plus);
    }

    /** Two links of our own to one neighbor differ. Of other nodes' links we know only the ends. */
    boolean isSameAs(PathLink other) {
        return own.equals(other.own)
                && ((from.equals(other.from) && to.equals(other.to))
                        || (from.equals(other.to) && to.equals(other.from)));
    }
}
