package jolsrd.core.rfc3626.topology;

import jolsrd.core.Cost;
import jolsrd.message.Address;

/** The links of other nodes that flooded messages have told us of. */
public interface KnownLinks {
    /** Receives one direction of a link. The cost is infinite if no message has reported a cost. */
    interface Visitor {
        void visit(Address from, Address to, Cost cost);
    }

    void forEachLink(Visitor visitor);
}
