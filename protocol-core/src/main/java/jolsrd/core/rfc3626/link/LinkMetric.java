package jolsrd.core.rfc3626.link;

import java.util.function.Predicate;
import jolsrd.core.InterfaceId;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.SequenceNumber;

/** Measures our links and gives each its {@link Link#cost}. */
public interface LinkMetric {
    /** Called after the packet's messages have been processed. */
    void packetReceived(Link link, SequenceNumber packet);

    /**
     * Sets the share of all broadcasts that are assumed to be lost to collisions on a busy channel. These losses do not
     * count against the links.
     */
    void expectCollisions(double share);

    /** Returns whether a cost has changed enough to be advertised again, and how urgent that change is. */
    ChangeLevel pendingChangeLevel();

    /**
     * Puts the changed costs into force just before a TC is sent. Costs wait for the TC because we must route by the
     * same costs that the other nodes know.
     */
    void applyCostsBeforeTc();

    /** Puts into force the changed costs that need not wait for a TC, just before a HELLO is sent. */
    void applyCostsBeforeHello();

    /** Records that a TC has been sent. The links that the TC lists keep their costs until the next TC. */
    void markAdvertised(Predicate<Link> isListed);

    Delivery deliveryOf(Link link);

    /** Returns whether the link's outbound delivery comes from the neighbor's report, and is not merely assumed. */
    boolean isOutboundReported(Link link);

    /**
     * Returns the delivery of the link that loses the most of our packets, among the links of this interface that
     * routes would use.
     */
    Delivery worstDeliveryInUse(InterfaceId on);

    /** Returns how many of our HELLOs in a row a neighbor on this interface may miss by chance alone. */
    int toleratedHelloLosses(InterfaceId on);

    /** The shares of a link's packets that arrive in each direction, from 0 to 1. */
    record Delivery(double inbound, double outbound) {
        private static final double FALSE_BREAK_PROBABILITY = 1e-6;
        private static final double ACCEPTED_LOSS = 0.05;
        private static final int MOST_TRANSMISSIONS = 20;

        public double bothWays() {
            return inbound * outbound;
        }

        /**
         * Returns roughly how many times a broadcast must be sent so that it arrives in 19 cases out of 20: once at 10
         * % loss, and 13 times at 80 %.
         */
        public int transmissionsNeeded() {
            long sends = Math.round(Math.log(ACCEPTED_LOSS) / Math.log(1 - outbound));
            return (int) Math.max(1, Math.min(MOST_TRANSMISSIONS, sends));
        }

        /** Returns how many probes in a row may go unanswered by chance alone: 5 on a perfect link, 14 at 20 % loss. */
        public int toleratedProbeLosses() {
            return (int) Math.ceil(
                    Math.log(FALSE_BREAK_PROBABILITY) / Math.log(1 - Math.max(0.2, Math.min(0.95, bothWays()))));
        }
    }
}
