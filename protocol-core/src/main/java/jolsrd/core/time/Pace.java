package jolsrd.core.time;

import java.util.function.BooleanSupplier;

/** Says when one kind of message is due. */
public interface Pace {
    /** Asked at every poll; true once for each message to send. {@code hasNews} compares with the last one sent. */
    boolean takeTurn(BooleanSupplier hasNews);

    /** What the message says may have changed. */
    default void review() {}

    /** A neighbor seems not to know what the message says. */
    default void insist() {}

    void stop();
}
