package jolsrd.core.rfc3626.router;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.core.Measurement;
import jolsrd.core.RouterState;
import jolsrd.core.link.LinkId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Position;

/**
 * Observes what the router receives and sends, and adds to the tables that it shows. Every method does nothing by
 * default.
 */
public interface RouterExtension {
    /** A neighbor's HELLO has been processed. */
    default void helloReceived(LinkId link, Message message) {}

    /** A flooded message that has not been seen before is about to be processed. */
    default void floodReceived(Message message) {}

    /** All messages of a packet have been processed. */
    default void packetReceived(Link link) {}

    /**
     * Returns what the extension adds to a HELLO, as any object that compares by value. When the object changes, a
     * HELLO is sent at once.
     */
    default Object helloContent() {
        return "";
    }

    /** A TC is about to be sent. {@code change} tells how much it differs from the last TC. */
    default void beforeTcSent(ChangeLevel change) {}

    /** The node is shutting down, and is about to send its last TC and HELLO. */
    default void beforeGoodbye() {}

    /** The links of the mesh, if they are kept elsewhere than in the topology set. */
    default Optional<List<RouterState.TopologyEntry>> topology() {
        return Optional.empty();
    }

    default Stream<Measurement> measurements() {
        return Stream.empty();
    }

    default List<RouterState.UplinkEntry> uplinks() {
        return List.of();
    }

    default List<RouterState.WeightEntry> weights() {
        return List.of();
    }

    default List<RouterState.ClusterEntry> clusters() {
        return List.of();
    }

    default List<RouterState.SinkEntry> sinks() {
        return List.of();
    }

    default List<RouterState.CandidateEntry> candidates() {
        return List.of();
    }

    default List<RouterState.NameEntry> names() {
        return List.of();
    }

    default Optional<String> nameOf(Address mainAddress) {
        return Optional.empty();
    }

    default Map<Address, Position> positions() {
        return Map.of();
    }
}
