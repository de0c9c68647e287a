package jolsrd.core.rfc3626.mpr;

import java.util.List;
import jolsrd.core.InterfaceId;
import jolsrd.message.Address;

/** Chooses the MPRs of one interface. */
public interface MprSelection {
    /** Returns the MPRs, which must cover every strict two-hop neighbor that any candidate covers. */
    List<Address> select(InterfaceId on, List<MprCandidate> candidates);
}
