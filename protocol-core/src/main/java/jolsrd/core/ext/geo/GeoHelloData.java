package jolsrd.core.ext.geo;

import java.util.Map;
import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.Position;

/** The geo data in a neighbor's HELLO: its position, and what it advertises for each sink. */
record GeoHelloData(Optional<Position> position, Map<Address, SinkAdvertisement> sinks) {
    /**
     * Returns the part whose change calls for an immediate reaction. That excludes positions, which change with every
     * HELLO.
     */
    Object withoutPositions() {
        return sinks.values().stream().map(SinkAdvertisement::withoutPosition).toList();
    }
}
