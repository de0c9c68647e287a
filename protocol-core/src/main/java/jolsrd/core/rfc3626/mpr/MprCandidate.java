package jolsrd.core.rfc3626.mpr;

import java.util.Set;
import jolsrd.message.Address;
import jolsrd.message.Willingness;

/**
 * A symmetric neighbor of one interface that is willing to relay.
 *
 * @param covers the members of N2 that it reaches
 * @param degree the RFC's D(y): its symmetric neighbors other than us and the neighbors of the interface
 */
public record MprCandidate(Address address, Willingness willingness, Set<Address> covers, int degree) {}
