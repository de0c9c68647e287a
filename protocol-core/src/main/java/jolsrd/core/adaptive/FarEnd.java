package jolsrd.core.adaptive;

import java.time.Duration;
import java.util.Set;
import jolsrd.core.dialect.OlsrdHints;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.repository.Repositories;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Tc;

/**
 * Learns of a cut from the other end of the link. Only the sending end notices one by itself, but its TC then reaches
 * us round the cut without our address in it. If the link is alive after all, two HELLOs bring it back.
 */
record FarEnd(Repositories sets, Census census) {
    /** A TC that left before the link came up has arrived by then. */
    private static final Duration ESTABLISHED = Duration.ofSeconds(1);

    private static final Duration SILENCE = Duration.ofMillis(200);

    /** A longer list may be one part of several. */
    private static final int LONGEST_WHOLE_BYTES = 1000;

    void flooded(Message message) {
        Neighbor neighbor = sets.neighbors().find(message.originator());
        if (neighbor == null
                || !(message.body() instanceof Tc tc)
                || !census.advertisesAll(neighbor.address())
                || !tc.ansn().equals(sets.topology().ansnOf(neighbor.address()))
                || OlsrdHints.isNudge(message)) {
            return;
        }
        Set<Address> advertised = sets.topology().advertisedBy(neighbor.address());
        if (!advertised.contains(sets.node().mainAddress())
                && advertised.size() * sets.node().family().addressBytes() < LONGEST_WHOLE_BYTES) {
            neighbor.symmetricLinks().stream()
                    .filter(link -> link.hasHadStatusFor(ESTABLISHED) && link.hasBeenSilentFor(SILENCE))
                    .forEach(link -> sets.links().broken(link.on(), link.address()));
        }
    }
}
