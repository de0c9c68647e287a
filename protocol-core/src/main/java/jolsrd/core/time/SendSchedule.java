package jolsrd.core.time;

import java.util.function.Supplier;

/** Says when one kind of message is due. */
public interface SendSchedule {
    /**
     * Is called at every poll, and returns true once for each message to send. {@code pendingChange} tells how much a
     * message built now would differ from the last one sent.
     */
    boolean shouldSendNow(Supplier<ChangeLevel> pendingChange);

    /** Tells the schedule that the message's content may have changed. */
    default void contentMayHaveChanged() {}

    /** Asks for the message to be sent, because a neighbor seems not to know its content. */
    default void requestSend() {}

    /** Returns whether the message may be sent early, in order to share a packet that is leaving anyway. */
    default boolean trySendEarly() {
        return false;
    }

    void stop();
}
