package jolsrd.core.rfc3626.router;

import java.util.function.Consumer;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.message.Message;

/** Sees flooded messages, and may deal with some by itself. */
public interface FloodListener {
    FloodListener NONE = new FloodListener() {};

    /**
     * Returns true to keep a symmetric neighbor's message from default processing and forwarding. The listener may
     * still have its content entered into the sets, by passing it to {@code process}.
     */
    default boolean intercept(Neighbor sender, Message message, Consumer<Message> process) {
        return false;
    }

    /** Another node's message has been processed, or one of ours sent. */
    default void flooded(Message message) {}
}
