package jolsrd.core.time;

import java.util.function.Supplier;

/** Says when one kind of message is due. */
public interface SendSchedule {
    /** Asked at every poll; true once for each message to send. {@code latest} compares with the last one sent. */
    boolean shouldSendNow(Supplier<ChangeLevel> latest);

    /** What the message says may have changed. */
    default void review() {}

    /** A neighbor seems not to know what the message says. */
    default void requestSend() {}

    /** Asks for a turn now, in order to share a packet that is leaving anyway. */
    default boolean maySendEarly() {
        return false;
    }

    void stop();
}
