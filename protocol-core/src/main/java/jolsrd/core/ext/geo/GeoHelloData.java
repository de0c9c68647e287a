package jolsrd.core.ext.geo;

import java.util.Map;
import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.Position;

/** What a neighbor's extended HELLO says. */
record GeoHelloData(Optional<Position> position, Map<Address, SinkAdvertisement> sinks) {
    /** Positions change with each HELLO, and are no reason to answer at once. */
    Object news() {
        return sinks.values().stream().map(SinkAdvertisement::withoutPosition).toList();
    }
}
