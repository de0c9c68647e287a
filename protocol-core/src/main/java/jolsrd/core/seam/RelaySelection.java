package jolsrd.core.seam;

import java.util.List;
import jolsrd.core.InterfaceId;
import jolsrd.core.mpr.Candidate;
import jolsrd.message.Address;

/** Chooses the MPRs of one interface. */
public interface RelaySelection {
    /** Every strict two-hop neighbor that a candidate covers must stay covered. */
    List<Address> select(InterfaceId on, List<Candidate> candidates);
}
