package jolsrd.core;

import java.util.random.RandomGenerator;
import jolsrd.message.SequenceNumber;

/** The counters by which other nodes tell a node's new messages from its old ones. */
public record Numbering(SequenceNumber message, SequenceNumber ansn) {
    /** Returns random numbers, for a node that does not know which numbers it used last. */
    public static Numbering random(RandomGenerator random) {
        return new Numbering(new SequenceNumber(random.nextInt(1 << 16)), new SequenceNumber(random.nextInt(1 << 16)));
    }
}
