package jolsrd.core.rfc3626.topology;

import java.util.List;
import jolsrd.message.Body;
import jolsrd.message.Message;

/** Supplies messages to flood after each TC. A change in their content raises the TC's ANSN. */
public interface TcSupplement {
    /**
     * Returns the current content, as objects that compare by value. While the list is not empty, a TC is sent even if
     * it lists no neighbor. A change in the list is a major change of the TC.
     */
    List<?> content();

    /** Returns the messages to flood after a TC. This is called for each TC, before that TC is built. */
    List<Body> messagesAfterTc();

    default List<Body> goodbyeMessages() {
        return List.of();
    }

    /** Receives each flooded message, of any type, that has not been seen before. */
    default void readFlooded(Message message) {}
}
