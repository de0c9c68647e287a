package jolsrd.core.olsr;

import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.message.Message;

/** Sees flooded messages, and may deal with some by itself. */
public interface FloodListener {
    FloodListener NONE = new FloodListener() {};

    /** True keeps the message from default processing and forwarding. The sender is a symmetric neighbor. */
    default boolean intercept(Neighbor sender, Message message) {
        return false;
    }

    /** Another node's message has been processed, or one of ours sent. */
    default void flooded(Message message) {}
}
