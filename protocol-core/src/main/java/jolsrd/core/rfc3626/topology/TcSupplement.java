package jolsrd.core.rfc3626.topology;

import java.util.List;
import jolsrd.message.Body;
import jolsrd.message.Message;

/** Has more to tell the whole mesh. It goes out with the TC, whose ANSN stands for it too. */
public interface TcSupplement {
    /** Anything that compares by value. While it is not empty there is a TC, and a change is news. */
    List<?> content();

    /** The messages that follow a TC. It is called for each, before the TC is written. */
    List<Body> announce();

    default List<Body> farewell() {
        return List.of();
    }

    /** A flooded message of any type that has not been seen before. */
    default void read(Message message) {}
}
