package jolsrd.core.ext.address;

import java.time.Duration;
import jolsrd.core.time.Time;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/**
 * Detects that the message sequence numbers seen under one address come from two senders. One sender's numbers rise
 * steadily, and jump only at a restart. Those of two senders form two sequences that both keep rising.
 */
final class InterleavedSequences {
    /** A number continues a sequence if it is at most this far ahead of it. */
    private static final int LONGEST_STEP = 1024;

    /**
     * Two senders are reported only after this many alternations between the sequences, at least {@code LEAST_SPACING}
     * apart. That takes longer than messages from before a restart keep circulating.
     */
    private static final int ALTERNATIONS = 5;

    private static final Duration LEAST_SPACING = Duration.ofSeconds(4);

    /**
     * The count of alternations starts again after a pause this long, so that stray ones do not add up over months.
     * Even a node with no changes to report floods a message more often than this.
     */
    private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(20);

    /** A duplicate of a packet that the network has made arrives within this time of the original. */
    private static final Duration DUPLICATE_WINDOW = Duration.ofMillis(100);

    private final int mostReordering;
    private SequenceNumber latest;
    private Time duplicatesUntil = Time.NEVER;
    private @Nullable SequenceNumber other;
    private int alternations;
    private Time nextCountableAt = Time.EXPIRED;

    /** A number that is up to {@code mostReordering} behind a sequence is taken for a message that was overtaken. */
    InterleavedSequences(SequenceNumber first, int mostReordering) {
        this.latest = first;
        this.mostReordering = mostReordering;
    }

    /** Records a number. Returns true if it is further evidence of two senders, and the evidence is now sufficient. */
    boolean addAndDetect(SequenceNumber number, Time now) {
        boolean mayBeDuplicate = !now.isAfter(duplicatesUntil);
        duplicatesUntil = now.plus(DUPLICATE_WINDOW);
        if (latest.stepsSince(number) <= mostReordering
                || (other != null && other.stepsSince(number) <= mostReordering)) {
            // Two senders that started from one number may stay in step, so that each number comes twice.
            return mostReordering == 0 && !mayBeDuplicate && countAlternation(now);
        }
        int fromLatest = number.stepsSince(latest);
        int fromOther = other == null ? Integer.MAX_VALUE : number.stepsSince(other);
        boolean continuesLatest = fromLatest <= Math.min(LONGEST_STEP, fromOther);
        other = continuesLatest ? other : latest;
        latest = number;
        if (continuesLatest) {
            return false;
        } else if (fromOther > LONGEST_STEP) {
            alternations = 0;
            return false;
        }
        return countAlternation(now);
    }

    private boolean countAlternation(Time now) {
        if (now.isAfter(nextCountableAt.plus(FORGOTTEN_AFTER))) {
            alternations = 0;
        }
        if (now.isAfter(nextCountableAt)) {
            alternations = Math.min(ALTERNATIONS, alternations + 1);
            nextCountableAt = now.plus(LEAST_SPACING);
        }
        return alternations == ALTERNATIONS;
    }
}
