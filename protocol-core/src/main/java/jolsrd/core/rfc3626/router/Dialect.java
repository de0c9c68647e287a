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
    /** The bodies to send, in order, each of at most {@code room} bytes. */
    List<Body> write(InterfaceId on, Hello hello, int room);

    /** The same for a TC, which lists {@code added} neighbors that the one before did not. */
    List<Body> write(Tc tc, int added, int room);

    /** The TC of a node that is leaving. */
    Body farewell(SequenceNumber ansn);

    /** Takes a HELLO of any dialect, or what goes with one, and says whether the message was such. */
    boolean readOneHop(LocalInterface on, Address source, Message message);

    /** Processes a flooded message that has not been seen before. */
    void read(Message message);

    /** RFC 3626 §3.4.1 step 4. */
    default boolean shouldRelay(Neighbor sender, Message message) {
        return sender.isMprSelector();
    }
}
