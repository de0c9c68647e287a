package jolsrd.daemon.multicast;

import java.util.List;
import java.util.Map;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.report.Fields;

/**
 * What the multicast thread last found in the kernel.
 *
 * @param interfaces the names of the interfaces on which the groups are flooded
 * @param selectors the MAC addresses of each link whose packets are relayed; none while they are unknown
 * @param packets counted since the rules were last written
 */
public record MulticastStatus(
        List<String> interfaces, Map<LinkId, List<String>> selectors, Map<Counter, Long> packets, List<String> faults) {
    public static final MulticastStatus OFF = new MulticastStatus(List.of(), Map.of(), Map.of(), List.of());

    /** What has happened to a packet. Each is a named counter in the rules. */
    public enum Counter {
        /** A program on this node sent it. */
        SENT,
        /** It was the first copy to arrive. */
        RECEIVED,
        RELAYED,
        /** It was a further copy, or our own packet coming back. */
        DUPLICATES,
        /** The rate limit kept it from being sent or relayed. */
        RATE_LIMITED;

        String statement() {
            return "counter name " + Fields.nameOf(this);
        }
    }

    static MulticastStatus failed(String fault) {
        return new MulticastStatus(List.of(), Map.of(), Map.of(), List.of(fault));
    }

    public long count(Counter counter) {
        return packets.getOrDefault(counter, 0L);
    }
}
