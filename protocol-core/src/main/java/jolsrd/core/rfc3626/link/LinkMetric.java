package jolsrd.core.rfc3626.link;

import java.util.function.Predicate;
import jolsrd.core.InterfaceId;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.SequenceNumber;

/** Measures our links and gives each its {@link Link#cost}. */
public interface LinkMetric {
    /** Called after the packet's messages have been processed. */
    void packetReceived(Link link, SequenceNumber packet);

    /** The channel's load is taken to destroy this share of all broadcasts, which is no fault of their links. */
    void expectCollisions(double share);

    /** Whether a cost has moved far enough to be advertised anew. */
    ChangeLevel news();

    /** Puts such costs into force, for a TC that is about to leave: we must route by what others know. */
    void publish();

    /** Puts those into force that need not wait for a TC, for a HELLO that is about to leave. */
    void publishToNeighbors();

    /** A TC has left. The links that it lists keep their costs until the next. */
    void advertised(Predicate<Link> isListed);

    Delivery deliveryOf(Link link);

    /** Of the link on this interface that delivers the least of our packets, among those that routes would use. */
    Delivery weakestInUse(InterfaceId on);

    /** How many of our messages in a row a neighbor on this interface may miss by bad luck alone. */
    int toleratedHelloLosses(InterfaceId on);

    /** The shares of packets that arrive, 0 to 1. */
    record Delivery(double inbound, double outbound) {
        private static final double BAD_LUCK = 1e-6;
        private static final double ACCEPTED_LOSS = 0.05;
        private static final int MOST_SENDS = 20;

        public double bothWays() {
            return inbound * outbound;
        }

        /**
         * About how often to send a broadcast so that it arrives 19 times in 20: once at 10 % loss, 13 times at 80 %.
         */
        public int sendsToArrive() {
            long sends = Math.round(Math.log(ACCEPTED_LOSS) / Math.log(1 - outbound));
            return (int) Math.max(1, Math.min(MOST_SENDS, sends));
        }

        /** How many probes in a row may go unanswered by bad luck alone: 5 on a perfect link, 14 at 20 % loss. */
        public int toleratedProbeLosses() {
            return (int) Math.ceil(Math.log(BAD_LUCK) / Math.log(1 - Math.max(0.2, Math.min(0.95, bothWays()))));
        }
    }
}
