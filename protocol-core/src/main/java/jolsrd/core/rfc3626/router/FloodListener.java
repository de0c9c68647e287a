package jolsrd.core.rfc3626.router;

import java.util.function.Consumer;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.message.Message;

/** Observes flooded messages, and may handle some of them in place of the default processing. */
public interface FloodListener {
    FloodListener NONE = new FloodListener() {};

    /**
     * Returns true to keep a symmetric neighbor's message from default processing and forwarding. The listener may
     * still have its content entered into the sets, by passing it to {@code process}.
     */
    default boolean intercept(Neighbor sender, Message message, Consumer<Message> process) {
        return false;
    }

    /** Is called after another node's flooded message has been processed, and after one of ours has been sent. */
    default void flooded(Message message) {}
}
