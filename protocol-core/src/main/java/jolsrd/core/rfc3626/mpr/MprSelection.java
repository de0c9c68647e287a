package jolsrd.core.rfc3626.mpr;

import java.util.List;
import jolsrd.core.InterfaceId;
import jolsrd.message.Address;

/** Chooses the MPRs of one interface. */
public interface MprSelection {
    /** Every strict two-hop neighbor that a candidate covers must stay covered. */
    List<Address> select(InterfaceId on, List<MprCandidate> candidates);
}
