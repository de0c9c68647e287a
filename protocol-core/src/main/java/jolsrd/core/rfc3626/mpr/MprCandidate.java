package jolsrd.core.rfc3626.mpr;

import java.util.Set;
import jolsrd.message.Address;
import jolsrd.message.Willingness;

/**
 * A symmetric neighbor of one interface that is willing to relay.
 *
 * @param covers the two-hop neighbors (the RFC's set N2) that the candidate reaches
 * @param degree the RFC's D(y): the number of the candidate's symmetric neighbors, not counting us and the neighbors of
 *     the interface
 */
public record MprCandidate(Address address, Willingness willingness, Set<Address> covers, int degree) {}
