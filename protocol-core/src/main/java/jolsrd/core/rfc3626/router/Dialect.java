package jolsrd.core.rfc3626.router;

import java.util.List;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** How HELLOs and TCs look on the wire. */
public interface Dialect {
    /**
     * Returns the message bodies that carry a HELLO, in the order of sending, each of at most {@code maxBytes} bytes.
     */
    List<Body> write(InterfaceId on, Hello hello, int maxBytes);

    /**
     * Returns the message bodies that carry a TC, in the order of sending, each of at most {@code maxBytes} bytes.
     * {@code addedNeighbors} is the number of neighbors that this TC lists and the previous TC did not.
     */
    List<Body> write(Tc tc, int addedNeighbors, int maxBytes);

    /** Returns how a TC is really flooded. In RFC 3626 every TC reaches the whole mesh. */
    default Flood limitReachOfTc(Flood wholeMesh) {
        return wholeMesh;
    }

    /** Returns the last TC of a node that is shutting down. */
    Body goodbyeTc(SequenceNumber ansn);

    /**
     * Processes the message if it is a HELLO of any dialect, or a message that accompanies a HELLO. Returns whether the
     * message was of such a kind.
     */
    boolean readOneHop(LocalInterface on, Address source, Message message);

    /** Processes a flooded message that has not been seen before. */
    void readFlooded(Message message);

    /** Returns whether to relay a message that came from this neighbor (RFC 3626 §3.4.1 step 4). */
    default boolean shouldRelay(Neighbor sender, Message message) {
        return sender.isMprSelector();
    }
}
